description: How does each scheduler follow advice that slowly goes bad and recovers, and can trust keep up?
setting: scheduling
rounds: 900
instances: { generator: uniform, agents: 4, jobs: 8 }
advisor: { model: noisy, noise: { wave: [0, 1.6], period: 450 } }
# This machine looks for a profitable lie in every round. None of these mechanisms lets it find one.
bidders:
  - { model: best-response, count: 1 }
mechanisms:
  - { use: allocation-scaled-greedy, beta: adaptive, label: adaptive trust }
  - { use: allocation-scaled-greedy, beta: 1, label: full trust }
  - { use: vcg, label: no advice (vcg) }
