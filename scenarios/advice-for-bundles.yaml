description: What does advice add to the welfare of each approximate combinatorial auction, and what does it do to revenue?
# Each auction runs twice: once with the advice as one more allocation to choose from, and once without it.
setting: combinatorial
rounds: 300
instances: { generator: complements, agents: 8, items: 10, bids: 4 }
advisor: { model: noisy, noise: { from: 0, to: 2 } }
mechanisms:
  - { use: fixed-bundles, label: fixed + advice }
  - { use: fixed-bundles, advice: false, label: fixed }
  - { use: matching-or-bundle, label: matching + advice }
  - { use: matching-or-bundle, advice: false, label: matching }
  - { use: chunking, chunks: 3, label: chunking + advice }
  - { use: chunking, chunks: 3, advice: false, label: chunking }
  - { use: bucket-shattering, label: shattering + advice }
  - { use: bucket-shattering, advice: false, label: shattering }
  - { use: vcg }
