"""Learns from its rewards alone what share of its value to bid. Against one truthful, uniform rival the best is a half."""

import random

from market import Market

PROBE = 0.2

random.seed(1)
market = Market()
answer = market.ask(reset={"seed": 1})
share = 1 - PROBE
while answer["observations"]:
    seen = answer["observations"]["0"]
    # It bids a little more or less than its share, and moves towards whichever is rewarded (Kiefer and Wolfowitz).
    side = random.choice([-1, 1])
    answer = market.ask(step={"0": (share + side * PROBE) * seen["type"]})
    slope = side * answer["rewards"]["0"] / PROBE
    share = min(1 - PROBE, max(PROBE, share + 2 * slope / (seen["round"] + 50)))
market.close()
print(f"It bids {share:.2f} of its value.")
