"""The frontier of scheduling, with each program written out in full and solved by SciPy's interior-point method.

Usage: frontier.py scheduling DATA.json. Prints the milliseconds spent in the solver alone, and the ratios.
"""

import itertools
import json
import sys
import time

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

with open(sys.argv[2]) as file:
    data = json.load(file)
machines, jobs = data["instances"]["agents"], data["instances"]["jobs"]
types = np.array(list(itertools.product(data["domain"]["numbers"], repeat=jobs)))
outcomes = np.array(list(itertools.product(range(machines), repeat=jobs)))
profiles = list(itertools.product(range(len(types)), repeat=machines))
place = {profile: at for at, profile in enumerate(profiles)}
loads = [types @ (outcomes == machine).T for machine in range(machines)]
makespans = np.array([np.max([loads[i][own] for i, own in enumerate(profile)], axis=0) for profile in profiles])
optima = makespans.min(axis=1)

# Each profile has a probability for each outcome and a wage for each machine. The last variable is the worst ratio.
width = len(outcomes) + machines
count = len(profiles) * width + 1


def lottery(at, weights):
    return [(at * width + outcome, weight) for outcome, weight in enumerate(weights) if weight]


def utility(machine, own, at, sign):
    return lottery(at, -sign * loads[machine][own]) + [(at * width + len(outcomes) + machine, sign)]


def matrix(rows):
    row, column, value = zip(*((at, column, value) for at, terms in enumerate(rows) for column, value in terms))
    return sparse.csr_array((value, (row, column)), shape=(len(rows), count))


at_most_zero = []
for at, profile in enumerate(profiles):
    at_most_zero.append(lottery(at, makespans[at]) + [(count - 1, -optima[at])])
    for machine, own in enumerate(profile):
        truth = utility(machine, own, at, -1)
        at_most_zero.append(truth)
        for lie in set(range(len(types))) - {own}:
            reported = place[profile[:machine] + (lie,) + profile[machine + 1 :]]
            at_most_zero.append(truth + utility(machine, own, reported, 1))
common = matrix(at_most_zero)
totals = matrix([lottery(at, np.ones(len(outcomes))) for at in range(len(profiles))])
scores = matrix([lottery(at, row) for at, row in enumerate(makespans)])
bounds = ([(0, None)] * len(outcomes) + [(None, None)] * machines) * len(profiles) + [(1, None)]
spans = []


def best_ratio(perfect, consistency):
    rows = sparse.vstack([common, scores[perfect]])
    limits = np.concatenate([np.zeros(common.shape[0]), consistency * optima[perfect]])
    cost = np.arange(count) == count - 1
    start = time.perf_counter()
    result = linprog(cost, rows, limits, totals, np.ones(len(profiles)), bounds, method="highs-ipm")
    spans.append(1000 * (time.perf_counter() - start))
    return result.fun


perfect_sets = [np.flatnonzero(column <= optima * (1 + 1e-9)) for column in makespans.T]
ratios = [max(best_ratio(perfect, wanted) for perfect in perfect_sets) for wanted in data["frontier"]["consistency"]]
ratios.append(best_ratio(np.array([], dtype=int), 1))
print(json.dumps({"ms": sum(spans), "answer": ratios}))
