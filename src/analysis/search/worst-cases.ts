import { isSame } from "../../core/plain.js";
import { ROUNDING } from "../../core/ratio.js";
import { CONFIRMING_ERRORS, clearExcess, finalDraws } from "./fresh-draws.js";
import type { LaneSearch } from "./lane-search.js";
import { breaksGuarantee, excessOverGuarantee, isSampled, type Scored, scoreCase } from "./scored.js";

/** The upper ends of the bands of ρ̂. The first band is perfect advice. */
const BANDS = [1 + ROUNDING, 1.1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 6, 10, 20, 100, Infinity];

/** A ratio that is more than this share above the true one comes from rounding error, and is not kept. */
const SPURIOUS_SHARE = 1e-6;

const overshoot = ({ figures: { ratio, guarantee } }: Scored): number => ratio / (guarantee ?? Infinity);

/** The worst of the cases met so far, in each band of quality. */
export class WorstCases {
  readonly byBand = new Map<number, Scored>();
  /** Of the cases that break the guarantee, the one with the highest ratio. */
  violation: Scored | undefined;
  checked = 0;
  /** The sampled case that seemed furthest above the guarantee. */
  private suspect: Scored | undefined;

  constructor(private readonly needsPrediction = false) {}

  add(scored: Scored): void {
    this.checked++;
    const { trueRatio: ratio, on } = scored;
    if (ratio < scored.figures.ratio * (1 - SPURIOUS_SHARE) && this.byBand.size > 0) return;
    const byQuality = BANDS.findIndex((end) => scored.figures.quality <= end);
    // A wrong prediction may happen to give perfect advice, but consistency speaks of correct ones.
    const band = !this.needsPrediction ? byQuality : isSame(on.prediction, on.types) ? 0 : Math.max(1, byQuality);
    const known = this.byBand.get(band);
    // Against a benchmark a ratio may be below 1, which `trueRatio` does not tell apart.
    const isWorse =
      !known ||
      (known.on.setting.hasBenchmark ? scored.figures.ratio >= known.figures.ratio : ratio >= known.trueRatio);
    if (isWorse) this.byBand.set(band, scored);
    if (!breaksGuarantee(scored)) return;
    if (!isSampled(scored)) this.addViolation(scored);
    else if (!this.suspect || overshoot(scored) > overshoot(this.suspect)) this.suspect = scored;
  }

  private addViolation(scored: Scored): void {
    if (!this.violation || scored.trueRatio >= this.violation.trueRatio) this.violation = scored;
  }

  /** In rising order of quality. */
  frontier(): Scored[] {
    return [...this.byBand].sort(([a], [b]) => a - b).map(([, scored]) => scored);
  }

  /** A sampled case was kept for being lucky, so it is measured again on fresh draws, which also test the guarantee. */
  async measureAgain(search: LaneSearch): Promise<void> {
    if (![...this.byBand.values(), ...(this.suspect ? [this.suspect] : [])].some(isSampled)) return;
    const seed = search.freshSeed();
    const again = async (scored: Scored): Promise<Scored> => {
      if (!isSampled(scored)) return scored;
      const draws = finalDraws(search, scored.on);
      const fresh = (await scoreCase(search, { ...scored.on, seed, draws })) ?? scored;
      if (fresh !== scored && clearExcess(excessOverGuarantee(fresh), CONFIRMING_ERRORS, draws))
        this.addViolation(fresh);
      return fresh;
    };
    for (const [band, scored] of this.byBand) this.byBand.set(band, await again(scored));
    if (this.suspect) await again(this.suspect);
  }
}
