description: No deterministic vote among three candidates is strategyproof, Pareto-efficient and anonymous.
setting: ../vote.js
instances: { agents: 2 }
frontier: { advice: false, deterministic: true, require: [pareto-efficient, anonymous] }
