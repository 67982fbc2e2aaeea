// A mechanism in TypeScript. Try: mechsim audit examples/plug-ins.yaml
import type { MechanismPlugin } from "mechsim";

/** The advice, clamped to the reports' box with the `trim` outermost reports on each side left out. */
const cautiousSite: MechanismPlugin<"facility-location", { trim?: number }> = {
  name: "cautious-site",
  setting: "facility-location",
  claims: ["strategyproof"],
  run({ reports, advice, params: { trim = 1 } }) {
    const dropped = Math.min(trim, Math.floor((reports.length - 1) / 2));
    const clamped = (axis: 0 | 1): number => {
      const sorted = reports.map((point) => point[axis]).sort((a, b) => a - b);
      return Math.min(Math.max(advice[axis], sorted[dropped]), sorted[sorted.length - 1 - dropped]);
    };
    return { outcome: [clamped(0), clamped(1)] };
  },
};

export default cautiousSite;
