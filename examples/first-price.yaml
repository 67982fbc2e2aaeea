description: What should a bidder offer in a first-price auction against one truthful rival?
setting: single-item
rounds: 10000
instances: { agents: 2 }
advisor: random # The default, exact advice would tell the learner the highest value.
mechanisms: [first-price]
