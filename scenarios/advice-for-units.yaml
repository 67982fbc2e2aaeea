description: What does advice add to the welfare of the equal-bundles auction, and what does it do to revenue?
setting: multi-unit
rounds: 600
instances: { generator: complements, agents: 3, units: 1000000, demand: 0.7, synergy: 0.1 }
advisor: { model: noisy, noise: { from: 0, to: 1 } }
mechanisms:
  - { use: equal-bundles, label: with advice }
  - { use: equal-bundles, advice: false, label: without advice }
  - { use: vcg }
