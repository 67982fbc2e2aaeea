# The data is made up: a few customers a month, who circle round a town once a year. Compare the forecaster with
# advice that is a month old, by adding --set 'advisor={model: stale, lag: 1}'.
description: Does a forecaster that knows the seasons give better advice than last month's best site?
setting: facility-location
objective: utilitarian
instances: { file: seasons.csv, by: date, every: month }
advisor: { command: [python3, seasons.py], history: 120 }
mechanisms:
  - { use: follow-advice }
  - { use: median-with-advice, lambda: 0.5 }
