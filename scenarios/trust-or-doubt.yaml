description: How much should a scheduler trust advice that slowly gets worse?
setting: scheduling
rounds: 800
instances: { generator: uniform, agents: 4, jobs: 8 }
advisor: { model: noisy, noise: { from: 0, to: 2 } }
mechanisms:
  - { use: allocation-scaled-greedy, beta: 1, label: trusting }
  - { use: allocation-scaled-greedy, beta: 2, label: wary }
  - { use: vcg }
  - { use: follow-advice }
