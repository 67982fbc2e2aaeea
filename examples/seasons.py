"""An advisor in Python: the median of where the agents were in the same month of earlier years.

mechsim sends one line of JSON for each round, with its period, such as "2019-07", and the past rounds.
"""

import json
import statistics
import sys

for line in sys.stdin:
    request = json.loads(line)
    history = request["history"]
    month = request["period"][-2:]
    # A month that has not been seen yet is taken to be like the last round.
    alike = [past for past in history if past["period"].endswith(month)] or history[-1:]
    points = [point for past in alike for point in past["reports"]] or [[0, 0]]
    print(json.dumps([statistics.median(axis) for axis in zip(*points)]), flush=True)
