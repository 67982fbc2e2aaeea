# Saved from: liars
description: "Who gains by lying, and under which mechanism?"
setting: facility-location
objective: utilitarian
seed: 1
rounds: 400
instances: { generator: uniform, agents: 7, drift: 1 }
advisor: { model: noisy, noise: 0.5, corruption: 0 }
bidders:
  - { model: best-response, count: 1, budget: 60 }
  - { model: shading, count: 1, factor: 1.5, reverse: false }
  - { model: no-regret, count: 1 }
mechanisms:
  - { use: mean }
  - { use: median-with-advice, lambda: 0.5 }
  - { use: coordinatewise-median }
