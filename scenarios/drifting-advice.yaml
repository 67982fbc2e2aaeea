# How does each mechanism follow advice that goes bad and recovers?
setting: facility-location
rounds: 600
instances: { generator: clusters, agents: 15, drift: 0.2 }
advisor: { model: noisy, noise: { wave: [0, 2], period: 300 } }
mechanisms:
  - { use: median-with-advice, lambda: 0.8 }
  - { use: bounding-box }
  - { use: coordinatewise-median }
