description: Does a tiny error in the prediction make a scheduler jump? (Lemma 8)
# The error ε is 0, then 0.1%, then 1%. The two mechanisms that use the whole predicted matrix leap from a ratio
# of 1 to nearly n − 1 as soon as it leaves 0, though the advised schedule stays all but optimal.
setting: scheduling
rounds: 120
instances: { generator: lemma-8, agents: 8, epsilon: { steps: [0, 0.001, 0, 0.01], every: 30 } }
mechanisms:
  - { use: simple-scaled-greedy }
  - { use: scaled-greedy }
  - { use: allocation-scaled-greedy, beta: 1 }
