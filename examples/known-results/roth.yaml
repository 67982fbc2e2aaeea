description: No stable matching mechanism is strategyproof for both sides.
setting: ./marriage.js
frontier: { advice: false, require: [stable] }
