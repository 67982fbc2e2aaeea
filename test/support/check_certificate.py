"""A second checker, written from docs/reference/certificates.md alone. It prints true or false for each certificate in a JSON list."""
import json
import sys
from collections import Counter
from fractions import Fraction as F
from math import prod


def check(c):
    cond, profiles, bound = c["conditions"], c["profiles"], c["bound"]
    types = [agent["types"] for agent in c["agents"]]
    outcomes, sign = range(len(c["outcomes"])), 1 if c["sense"] == "welfare" else -1
    assert len({tuple(t["types"]) for t in profiles}) == len(profiles)
    assert all(sum(F(s["prior"]) for s in own) == 1 for own in types if "prior" in own[0])

    # An expression is a list of pairs: a variable, or None for the constant, and its coefficient.
    times = lambda k, e: [(name, k * F(a)) for name, a in e]
    x = lambda t, row: [(("x", t, o), a) for o, a in enumerate(row)]
    p = lambda t, i, a=1: [] if cond["payments"] == "none" else [(("p", t, i), a)]
    U = lambda i, s, t: x(t, types[i][s]["values"]) + p(t, i, -1)
    S = lambda t: x(t, profiles[t]["scores"]) + [e for i, a in enumerate(profiles[t].get("paymentWeights", [])) for e in p(t, i, a)]
    L = lambda t, z: times(sign, S(t) + [(None, -F(z))])
    can = lambda i, s, r: r in types[i][s].get("reports", [r])
    labels = lambda i: [s["label"] for s in types[i]]

    def R(t, r):
        assert F(r) > 0
        return L(t, F(profiles[t]["optimum"]) * F(r) ** -sign)

    def mean(of, i=None, r=None):
        listed = [(t, one["types"]) for t, one in enumerate(profiles) if i is None or one["types"][i] == r]
        chances = [(t, prod(F(types[j][s]["prior"]) for j, s in enumerate(at) if j != i)) for t, at in listed]
        assert sum(chance for _, chance in chances) == 1
        return [e for t, chance in chances for e in times(chance, of(t))]

    def expression(kind, profile=None, agent=None, **k):
        t, i, dominant, paid = profile, agent, cond["truthful"] == "dominant", cond["payments"] != "none"
        own = None if t is None else profiles[t]["types"]
        V = lambda r: mean(lambda at: U(i, k["type"], at), i, r)
        assert kind not in ("pareto-efficient", "envy-free", "anonymous") or kind in cond.get("axioms", [])
        if kind == "truthful":
            said = profiles[k["reported"]]["types"]
            assert dominant and can(i, own[i], said[i]) and all(a == b for j, (a, b) in enumerate(zip(own, said)) if j != i)
            return U(i, own[i], t) + times(-1, U(i, own[i], k["reported"]))
        if kind == "participation":
            assert dominant and paid
            return U(i, own[i], t)
        if kind in ("no-subsidy", "no-deficit"):
            assert cond["payments"] == kind
            return [e for j in range(len(own)) if i in (None, j) for e in p(t, j)]
        if kind in ("consistency", "robustness"):
            assert kind == "robustness" or profiles[t]["perfect"]
            return R(t, cond[kind])
        if kind == "bayesian-truthful":
            assert not dominant and can(i, k["type"], k["report"])
            return V(k["type"]) + times(-1, V(k["report"]))
        if kind == "bayesian-participation":
            assert not dominant and paid
            return V(k["type"])
        if kind == "property":
            assert k["name"] in cond["properties"]
            return x(t, {one["name"]: one["rows"] for one in profiles[t]["properties"]}[k["name"]][k["row"]])
        if kind == "pareto-efficient":
            worth = [[F(types[j][s]["values"][o]) for j, s in enumerate(own)] for o in outcomes]
            return x(t, [-any(a != b and all(u >= v for u, v in zip(a, b)) for a in worth) for b in worth])
        if kind == "envy-free":
            assert labels(i) == labels(k["other"])
            return U(i, own[i], t) + times(-1, U(k["other"], own[i], t))
        if kind == "anonymous":
            a, b = k["pair"]
            partner = lambda j: {a: b, b: a}.get(j, j)
            assert labels(a) == labels(b) and profiles[k["swapped"]]["types"] == [own[partner(j)] for j in range(len(own))]
            return U(i, k["type"], t) + times(-1, U(partner(i), k["type"], k["swapped"]))
        if kind == "better-ratio":
            assert c["objective"] == "worst-ratio" and (bound != "inf" or sign > 0 or F(profiles[t]["optimum"]) == 0)
            return L(t, 0) if bound == "inf" else R(t, bound)
        assert kind == "better-expectation" and c["objective"] == "expected-score"
        return mean(lambda at: L(at, bound))

    def is_strict(term):
        if term["kind"] != "better-ratio":
            return term["kind"] == "better-expectation"
        return F(profiles[term["profile"]]["optimum"]) > 0 or (bound != "inf" and F(bound) <= 1)

    def prove(proof, left):
        for case in proof.get("cases", []):
            assert cond["deterministic"]
            t, listed = case["profile"], set(case["outcomes"])
            prove(case["proof"], {**left, t: left[t] & listed})
            left = {**left, t: left[t] - listed}
        total = Counter()
        for term in proof["sum"]:
            assert F(term["weight"]) >= 0
            for name, a in times(F(term["weight"]), expression(**term)):
                total[name] += a
        if all(left.values()):
            assert not any(a for name, a in total.items() if name and name[0] == "p")
            most = total[None] + sum(max(total["x", t, o] for o in left[t]) for t in left)
            assert most < 0 or (most == 0 and any(is_strict(term) and F(term["weight"]) for term in proof["sum"]))

    prove(c["proof"], {t: set(outcomes) for t in range(len(profiles))})


def verdict(certificate):
    try:
        check(certificate)
        return True
    except (AssertionError, LookupError, ValueError):
        return False


print(json.dumps([verdict(one) for one in json.load(sys.stdin)]))
