# Saved from: how-much-trust
description: "Which β wins at which level of noise, and what does its consistency cost in robustness? (for mechsim sweep)"
setting: scheduling
nodeBudget: 1000000
seed: 1
rounds: 200
instances: { generator: uniform, agents: 4, jobs: 8, drift: 1 }
advisor: { model: noisy, noise: 0.3, corruption: 0 }
bidders: []
mechanisms:
  - { use: allocation-scaled-greedy, beta: 1, label: beta 1 }
  - { use: allocation-scaled-greedy, beta: 2, label: beta 2 }
  - { use: allocation-scaled-greedy, beta: 4, label: beta 4 }
sweep: { replications: 20, vary: { advisor.noise: [ 0, 0.5, 1, 2 ] } }
