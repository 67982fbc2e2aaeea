description: When the predictor fails all at once and later recovers, how soon does adaptive trust notice?
setting: scheduling
rounds: 800
instances: { generator: uniform, agents: 4, jobs: 8 }
advisor: { model: exact, corruption: { steps: [0, 1], every: 100 } }
mechanisms:
  - { use: allocation-scaled-greedy, beta: adaptive }
  - { use: allocation-scaled-greedy, beta: 1 }
  - { use: allocation-scaled-greedy, beta: 2 }
  - { use: allocation-scaled-greedy, beta: 4 }
