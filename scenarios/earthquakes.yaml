description: "The paper's experiment (§3.4): how does the ratio follow ρ̂ and η as the advice moves over a grid?"
# The earthquake catalogue does not ship with mechsim, so made-up clusters stand in until you give a file of points:
#   mechsim run earthquakes --set instances.file=earthquakes.csv
# The paper uses the US Geological Survey's significant earthquakes of 1965 to 2016.
setting: facility-location
objective: utilitarian
rounds: 100
instances: { generator: clusters, agents: 2000, clusters: 8, drift: 0 }
advisor: { model: grid, size: 10, margin: 0.25 }
mechanisms:
  - { use: median-with-advice, lambda: 0.75 }
  - { use: median-with-advice, lambda: 0.99 }
