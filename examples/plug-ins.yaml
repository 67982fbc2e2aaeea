# Two mechanisms of our own beside a built-in one. The Python one sounds truthful; the audit shows that it is not.
setting: facility-location
rounds: 200
instances: { generator: uniform, agents: 5 }
advisor: { model: noisy, noise: { from: 0, to: 2 } }
mechanisms:
  - { use: ./cautious-site.ts, trim: 1, label: cautious }
  - { command: [python3, halfway.py], claims: [strategyproof], label: halfway }
  - { use: median-with-advice }
sweep: { replications: 5, vary: { advisor.noise: [0, 0.5, 1] } }
