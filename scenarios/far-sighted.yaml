description: Each round is strategyproof; can a machine still gain by steering an advisor that learns from its reports?
# Compare machine 0's utility with that of a run with --set bidders.0.model=truthful.
setting: scheduling
rounds: 300
instances: { generator: uniform, agents: 3, jobs: 6, drift: 0.05 }
advisor: { model: learned, rate: 0.3 }
bidders:
  - { model: far-sighted, count: 1 }
mechanisms:
  - { use: allocation-scaled-greedy, beta: 1 }
  - { use: vcg }
