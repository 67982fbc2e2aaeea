import { NO_PARAMS } from "../../../core/params.js";
import { indices } from "../../../core/plain.js";
import { houseMechanism } from "../setting.js";
import { rankingsOf } from "../values.js";

/**
 * The Boston school-choice rule, or immediate acceptance. In step s, each unplaced agent asks for its s-th choice, and
 * a free house goes for good to the asker of lowest index. It is a control: an agent can gain by ranking a less popular
 * house first. No parameters.
 */
export const boston = houseMechanism({
  name: "boston",
  about: "Immediate acceptance: in step s each unplaced agent asks for its s-th choice.",
  params: NO_PARAMS,
  claims: [],
  needsAdvice: false,
  isControl: true,
  run({ reports, market: { size: houses } }) {
    const outcome = new Array<number | null>(reports.length).fill(null);
    const isTaken = new Uint8Array(houses);
    const rankingOf = rankingsOf(reports);
    let unplaced = indices(reports.length);
    for (let step = 0; step < houses && unplaced.length > 0; step++) {
      for (const agent of unplaced) {
        const house = rankingOf(agent)[step];
        if (!isTaken[house]) outcome[agent] = house;
        isTaken[house] = 1;
      }
      unplaced = unplaced.filter((agent) => outcome[agent] === null);
    }
    return { outcome };
  },
});
