# Saved from: sudden-failure
description: "When the predictor fails all at once and later recovers, how soon does adaptive trust notice?"
setting: scheduling
nodeBudget: 1000000
seed: 1
rounds: 300
instances: { generator: uniform, agents: 4, jobs: 8, drift: 1 }
advisor: { model: exact, corruption: { steps: [ 0, 1 ], every: 100 } }
bidders: []
mechanisms:
  - { use: allocation-scaled-greedy, beta: adaptive }
  - { use: allocation-scaled-greedy, beta: 1 }
  - { use: allocation-scaled-greedy, beta: 2 }
  - { use: allocation-scaled-greedy, beta: 4 }
