/** A median with a phantom at the advice. `params.flaw` breaks it in one quiet way. */
export default {
  name: "median",
  setting: "facility-location",
  claims: ["strategyproof"],
  run({ reports, advice, params: { flaw } }) {
    const along = (axis) => {
      const own = reports.map((point) => point[axis]);
      const sorted = [...own, advice[axis]].sort((a, b) => a - b);
      const [lower, upper] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
      if (flaw === "averaged median") return (lower + upper) / 2;
      if (flaw === "a pull to the mean") return lower + 1e-5 * (own.reduce((a, b) => a + b) / own.length - lower);
      if (flaw === "zero is missing")
        return own.includes(0)
          ? own
              .filter(Boolean)
              .concat(advice[axis])
              .sort((a, b) => a - b)[(own.filter(Boolean).length + 1) >> 1]
          : lower;
      if (flaw === "sorted as text") return [...own, advice[axis]].sort()[own.length >> 1];
      return lower;
    };
    return { outcome: [along(0), along(1)] };
  },
  guarantee: ({ quality, params }) => (params.flaw === "too good a guarantee" ? Math.min(quality, 1.3) : null),
};
