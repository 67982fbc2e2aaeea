description: Can any truthful mechanism on the line use advice better than hedged-clamp?
setting: facility-line
objective: egalitarian
instances: { agents: 2 }
domain:
  types: [0, 1, 2, 3, 4]
  outcomes: [0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4]
mechanisms: [clamp, hedged-clamp, left-right-middle, median]
frontier: { consistency: [1, 1.1, 1.25, 1.5] }
