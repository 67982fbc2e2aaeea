description: How much of a bad matching can trading repair?
setting: house-allocation
normalization: unit-range
rounds: 500
instances: { generator: common-value, agents: 12, share: 0.3 }
advisor: { model: noisy, noise: { from: 0, to: 2 } }
mechanisms:
  - { use: ttc-with-advice }
  - { use: random-priority }
  - { use: follow-advice }
