description: How much should a facility on a line follow advice that grows worse?
# Clamping the advice is optimal while the advice is good, and can be twice as bad once it is not. A lottery that
# ignores it is always 1.5 times as bad. The hedge mixes the two.
setting: facility-line
objective: egalitarian
rounds: 600
instances: { generator: uniform, agents: 5 }
advisor: { model: noisy, noise: { from: 0, to: 2.5 } }
mechanisms:
  - clamp
  - { use: hedged-clamp, delta: 0.25 }
  - left-right-middle
  - median
