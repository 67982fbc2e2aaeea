description: What should a bidder offer in a first-price auction against one truthful rival?
setting: single-item
rounds: 10000
instances: { agents: 2 }
mechanisms: [first-price]
