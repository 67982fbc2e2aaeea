description: How does a mechanism fare under six kinds of advice, from exact to adversarial?
# Score your own with --set mechanisms=[mine.js]. Any setting will do, as in --set setting=scheduling.
setting: facility-location
rounds: 600
instances: { drift: 0.2 }
advisors:
  - { model: exact, label: exact }
  - { model: noisy, noise: { wave: [0, 1.5], period: 600 }, label: slow drift }
  - { model: exact, corruption: { steps: [0, 1], every: 300 }, label: sudden failure }
  - { model: stale, lag: 10, label: stale }
  - { model: random, guessTypes: true }
  - { model: adversarial, guessTypes: true }
