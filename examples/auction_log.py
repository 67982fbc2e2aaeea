"""An advisor in Python: it predicts an auction's highest bid from its opening price, as a multiple that it learns."""

import json
import statistics
import sys

for line in sys.stdin:
    request = json.loads(line)
    multiples = [max(past["reports"]) / past["context"]["opening"] for past in request["history"]]
    multiple = statistics.median(multiples or [1])
    answer = {"advice": multiple * request["context"]["opening"], "log": {"multiple": multiple}}
    print(json.dumps(answer), flush=True)
