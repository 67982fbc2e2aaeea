description: How long is old advice worth having, as the world starts to move faster?
setting: house-allocation
normalization: unit-range
rounds: 600
instances: { generator: uniform, agents: 10, drift: { from: 0, to: 0.2 } }
advisor: { model: stale, lag: 10 }
mechanisms:
  - { use: ttc-with-advice }
  - { use: serial-dictatorship }
  - { use: follow-advice }
