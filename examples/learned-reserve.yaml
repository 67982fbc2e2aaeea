# Audit it with --set mechanisms.0.memory=2 to see a bidder bid low now for a lower reserve later.
description: Does a seller who learns from past bids find the best reserve?
setting: single-item
rounds: 10000
instances: { agents: 2 }
mechanisms:
  - { use: learned-reserve.js, label: learned reserve }
  - { use: second-price, reserve: 0.5, label: best reserve }
  - { use: second-price, label: no reserve }
