# Truthful bidders would pay 0.75 under first-price and 1.5 under all-pay. These learn to shade their bids, and revenue
# falls to the 0.5 of second-price in every lane, as the revenue equivalence theorem predicts.
description: Do three different auctions earn the same revenue once the bidders have learned to bid?
setting: single-item
rounds: 10000
instances: { generator: uniform, agents: 3 }
advisor: { model: exact }
bidders:
  - { model: learner, count: 3 }
mechanisms:
  - { use: second-price }
  - { use: first-price }
  - { use: all-pay }
