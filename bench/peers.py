"""The peers in Python. Usage: peers.py TASK [DATA.json]. Prints the median milliseconds and the answer."""

import json
import statistics
import sys
import time

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, linear_sum_assignment, milp


def timed(work, repeats):
    answer, spans = work(), []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        spans.append(1000 * (time.perf_counter() - start))
    return {"ms": statistics.median(spans), "answer": float(answer)}


def makespan(times):
    machines, jobs = times.shape
    once = np.hstack([np.tile(np.eye(jobs), machines), np.zeros((jobs, 1))])
    loads = np.hstack([np.kron(np.eye(machines), np.ones(jobs)) * times.ravel(), -np.ones((machines, 1))])
    is_last = np.arange(times.size + 1) == times.size
    constraints = [LinearConstraint(once, 1, 1), LinearConstraint(loads, -np.inf, 0)]
    bounds = Bounds(0, np.where(is_last, np.inf, 1))
    return milp(is_last * 1.0, constraints=constraints, integrality=~is_last, bounds=bounds, options={"mip_rel_gap": 0}).fun


def rounds(count=300):
    """The mean time of a round: the optimum of the true times, and of a noisy prediction."""
    random = np.random.default_rng(1)
    start = time.perf_counter()
    for _ in range(count):
        times = random.uniform(1, 100, (4, 8))
        makespan(times)
        makespan(times * random.lognormal(0, 0.3, times.shape))
    return {"ms": 1000 * (time.perf_counter() - start) / count}


def assignment(values):
    return timed(lambda: values[linear_sum_assignment(values, maximize=True)].sum(), 15)


def median(points):
    xs, ys = np.ascontiguousarray(points.T)

    def weiszfeld():
        x, y, before = np.median(xs), np.median(ys), np.inf
        while True:
            distances = np.sqrt((xs - x) ** 2 + (ys - y) ** 2)
            cost = distances.sum()
            if before - cost <= 1e-10 * cost:
                return cost
            weights = 1 / np.maximum(distances, 1e-300)
            total = weights.sum()
            x, y, before = (weights * xs).sum() / total, (weights * ys).sum() / total, cost

    return timed(weiszfeld, 15)


def pacing(amounts, every=1000, count=30_000):
    """The mean time of a round of a paced second-price auction, and the mean revenue."""
    random = np.random.default_rng(1)
    pace, multipliers, revenue = amounts / every, np.zeros(len(amounts)), 0
    start = time.perf_counter()
    for played in range(count):
        if played % every == 0:
            left = amounts.copy()
        bids = np.minimum(random.random(len(amounts)) / (1 + multipliers), left)
        payments = np.zeros(len(amounts))
        payments[bids.argmax()] = price = np.partition(bids, -2)[-2]
        left -= payments
        multipliers = np.maximum(0, multipliers + every**-0.5 * (payments - pace) / pace)
        revenue += price
    return {"ms": 1000 * (time.perf_counter() - start) / count, "revenue": revenue / count}


if __name__ == "__main__":
    task = {"rounds": rounds, "assignment": assignment, "median": median, "pacing": pacing}[sys.argv[1]]
    data = []
    for path in sys.argv[2:]:
        with open(path, encoding="utf-8") as file:
            data.append(np.array(json.load(file)))
    print(json.dumps(task(*data)))
