# The log is made up: bids scatter around 1.6 times an opening price, which differs widely between auctions.
description: Does a reserve that is predicted from the opening price earn more than one from past bids alone?
setting: single-item
instances: { file: auction-log.csv, by: auction, context: [opening] }
advisors:
  - { model: learned, label: past bids }
  - { command: [python3, auction_log.py], history: 50, label: opening price }
mechanisms:
  - { use: advised-reserve, discount: 0.7 }
