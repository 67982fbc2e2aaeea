description: What is a predicted price worth to a seller when prices drift?
# The price level rises and falls, bidders stay for a few rounds, and the advisor learns from past bids. A fixed
# reserve suits one level only, while an advised one follows the market.
setting: single-item
objective: revenue
rounds: 2000
instances: { generator: log-normal, agents: 3, drift: 0.2, spread: 0.6, level: { wave: [1, 6], period: 1000 } }
advisor: { model: learned, rate: 0.7 }
mechanisms:
  - { use: advised-reserve, discount: 0.85, label: advised reserve }
  - { use: hedged-reserve, trust: 0.5, low: 0.5, high: 10, label: hedged reserve }
  - { use: second-price, reserve: 3, label: fixed reserve }
  - { use: second-price, label: no reserve }
