description: Who gains by lying, and under which mechanism?
# A liar can pull the mean towards itself, but not a median. Press v to see each round's lies.
setting: facility-location
rounds: 400
instances: { generator: uniform, agents: 7 }
advisor: { model: noisy, noise: 0.5 }
bidders:
  - { model: best-response, count: 1 }
  - { model: shading, factor: 1.5, count: 1 }
  - { model: no-regret, count: 1 }
mechanisms:
  - { use: mean }
  - { use: median-with-advice, lambda: 0.5 }
  - { use: coordinatewise-median }
