description: No deterministic truthful schedule on two machines has a ratio much below 2.
setting: scheduling
instances: { agents: 2, jobs: 3 }
domain:
  types:
    - [1, 1, 1]
    - [0.01, 1.01, 1.01]
    - [1.01, 0.01, 1.01]
    - [1.01, 1.01, 0.01]
    - [0.01, 0.99, 0.99]
    - [0.99, 0.01, 0.99]
    - [0.99, 0.99, 0.01]
mechanisms: [optimal]
frontier: { advice: false, deterministic: true }
