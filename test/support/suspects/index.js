import { join } from "node:path";

/** Each flaw, with the claim that it breaks. */
export const FLAWS = {
  "facility-location": {
    "averaged median": "strategyproof",
    "a pull to the mean": "strategyproof",
    "zero is missing": "strategyproof",
    "sorted as text": "strategyproof",
    "too good a guarantee": "guarantee",
  },
  scheduling: {
    "wrong divisor": "strategyproof",
    "a share of the bid": "strategyproof",
    "a bonus at zero": "strategyproof",
    "a cap on pay": "strategyproof",
    "a tiny fee": "individually-rational",
    "too good a guarantee": "guarantee",
  },
  "house-allocation": {
    "the picky go first": "strategyproof",
    "the keenest of the last two goes first": "strategyproof",
    "house 0 stays free for the last": "feasible",
    "the fourth house is forgotten": "pareto-efficient",
  },
  "multi-unit": {
    "a range that depends on bids": "strategyproof",
    "no advice in the payment's range": "no-subsidy",
    "an entry fee": "individually-rational",
  },
  combinatorial: {
    "no divisor": "strategyproof",
    "a tiny commission": "strategyproof",
    "a discount for one bid": "strategyproof",
  },
  "facility-line": { "too little weight on the ends": "strategyproof", "the mean for the midpoint": "strategyproof" },
  "single-item": {
    "a reserve that follows the top bid": "strategyproof",
    "a sale just under the reserve": "individually-rational",
  },
};

export const suspect = (setting, flaw) => ({
  setting,
  mechanisms: [{ use: join(import.meta.dirname, `${setting}.js`), flaw }],
});
