"""A mechanism in Python: the site halfway between the advice and the reports' lower median.

mechsim keeps this program running, and sends it one line of JSON for each decision.
"""

import json
import statistics
import sys

for line in sys.stdin:
    request = json.loads(line)
    medians = [statistics.median_low(axis) for axis in zip(*request["reports"])]
    site = [(median + advised) / 2 for median, advised in zip(medians, request["advice"])]
    print(json.dumps({"outcome": site}), flush=True)
