/** The two ends and the midpoint, as a lottery. `params.flaw` breaks it in one quiet way. */
export default {
  name: "ends",
  setting: "facility-line",
  claims: ["strategyproof"],
  run({ reports, params: { flaw } }) {
    const [left, right] = [Math.min(...reports), Math.max(...reports)];
    const end = flaw === "too little weight on the ends" ? 0.245 : 0.25;
    const mean = reports.reduce((total, report) => total + report) / reports.length;
    return {
      lottery: [
        { probability: end, outcome: left },
        { probability: 1 - 2 * end, outcome: flaw === "the mean for the midpoint" ? mean : (left + right) / 2 },
        { probability: end, outcome: right },
      ],
    };
  },
};
