description: Which β wins at which level of noise, and what does its consistency cost in robustness? (for mechsim sweep)
setting: scheduling
rounds: 200
instances: { generator: uniform, agents: 4, jobs: 8 }
advisor: { model: noisy }
mechanisms:
  - { use: allocation-scaled-greedy, beta: 1, label: beta 1 }
  - { use: allocation-scaled-greedy, beta: 2, label: beta 2 }
  - { use: allocation-scaled-greedy, beta: 4, label: beta 4 }
sweep:
  replications: 20
  vary:
    advisor.noise: [0, 0.5, 1, 2]
