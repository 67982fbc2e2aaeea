description: Does a predicted reserve price still pay once the bidders pace their budgets?
# The advisor predicts the highest value, but bidders who are short of money bid well below it. For the answer, run
# mechsim compare FOLDER --metric meanRevenue --baseline "no reserve". With --set budgets.amounts=inf the same bidders
# tell the truth.
setting: single-item
objective: revenue
rounds: 5000
instances: { agents: 4 }
budgets: { amounts: [15, 20, 30, 40], every: 200 }
advisor: { model: noisy, noise: 0.1 }
bidders:
  - { model: pacing, count: 4 }
mechanisms:
  - { use: advised-reserve, discount: 0.9, label: advised reserve }
  - { use: advised-reserve, discount: adaptive, label: adaptive reserve }
  - { use: second-price, label: no reserve }
