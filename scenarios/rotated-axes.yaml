description: What does a random rotation add to the paper's median?
# On this instance, from Lemma 4, the coordinate axes are the worst ones to take medians along, and almost any other
# pair does better. Rotation protects the worst case, which mechsim stress shows; on random points it changes the mean
# ratio little.
setting: facility-location
rounds: 300
instances: { generator: lemma-4, agents: 20 }
advisor: { model: noisy, noise: { from: 0, to: 1.5 } }
mechanisms:
  - { use: median-with-advice, lambda: 0.1, label: fixed axes }
  - { use: rotated-median, lambda: 0.1, rotations: 2, label: 2 rotations }
  - { use: rotated-median, lambda: 0.1, label: 16 rotations }
