/** Decides what may be said of each point: that it is proved, that it is numerical, or nothing at all. */
import type { Certificate } from "../../checker/certificate.js";
import { checkCertificate } from "../../checker/check.js";
import { InputError } from "../../core/errors.js";
import { isWithin } from "../../core/ratio.js";
import { marketOf } from "../../core/setting.js";
import { brief } from "../../core/text.js";
import type { MechanismTable } from "../../scenario/table-mechanism.js";
import { checkedTable } from "./checked-table.js";
import { Curve, type CurvePoint } from "./curve.js";
import type { Problem } from "./problem.js";
import type { FrontierLane } from "./result.js";
import type { Solvers } from "./solvers.js";
import { Unreliable } from "./unreliable.js";

export interface CertifiedPoint extends Omit<CurvePoint, "decisions" | "proven"> {
  readonly table: MechanismTable | undefined;
  /** It has passed the checker. */
  readonly certificate: Certificate | undefined;
  /** Why there is no certificate. */
  readonly numerical?: string;
}

/** Where the numbers span more than this factor, floating point is believed only with an exact proof. */
const MOST_SPREAD = 1e7;

/** Such a domain is solved exactly from the start if its programs have at most this many coefficients. */
const MOST_EXACT_SIZE = 5000;

/** Two ratios within this share of each other agree. */
const AGREEMENT = 1e-7;

/** Null, for no mechanism at all, is above every ratio. */
const isBelow = (ratio: number | null, other: number | null): boolean =>
  ratio !== null && (other === null || ratio * (1 + AGREEMENT) < other);

export class CertifiedCurve {
  /** In the order in which they are tried. */
  private readonly curves: readonly Curve[];
  private readonly isWide: boolean;

  constructor(
    private readonly problem: Problem,
    isDeterministic: boolean,
    solvers: Solvers,
    private readonly lanes: readonly FrontierLane[],
  ) {
    this.isWide = problem.payoffs.spread > MOST_SPREAD;
    const floating = new Curve(problem, isDeterministic, "floating", solvers);
    const exact = new Curve(problem, isDeterministic, "exact", solvers);
    this.curves = this.isWide && problem.size <= MOST_EXACT_SIZE ? [exact, floating] : [floating, exact];
  }

  private async byAnyMethod<V>(find: (curve: Curve) => Promise<V>): Promise<V> {
    const reasons = new Set<string>();
    for (const curve of this.curves) {
      try {
        return await find(curve);
      } catch (error) {
        if (!(error instanceof Unreliable)) throw error;
        reasons.add(error.message);
      }
    }
    throw new InputError(
      `this domain cannot be solved reliably: ${[...reasons].join(", and ")}. Its numbers span a factor of ${brief(this.problem.payoffs.spread, 2)}; use fewer types, or numbers that are neither so far apart nor nearly equal`,
      ["domain"],
    );
  }

  /** With the domain's own types and outcomes in place of their positions. */
  private labelled({ outcomes, agents, profiles, proof, ...head }: Certificate, advice: number): Certificate {
    const { setting, types, payoffs } = this.problem;
    const { valueUnit, scoreUnit } = payoffs.stated;
    const about = { setting: setting.name, market: marketOf(setting), advice: this.problem.advice[advice] };
    return {
      ...head,
      about: { ...about, valueUnit, scoreUnit },
      outcomes: outcomes.map((outcome) => this.problem.outcomes[Number(outcome)]),
      agents: agents.map((agent) => ({
        types: agent.types.map((type) => ({ ...type, label: types[Number(type.label)] })),
      })),
      profiles,
      proof,
    };
  }

  private async certified({ decisions, proven, ...point }: CurvePoint): Promise<CertifiedPoint> {
    const { robustness } = point;
    const table =
      decisions && robustness !== null
        ? await checkedTable(this.problem, decisions, { ...point, robustness })
        : undefined;
    const numerical = (reason: string): CertifiedPoint => {
      if (this.isWide) throw new Unreliable(reason);
      return { ...point, table, certificate: undefined, numerical: reason };
    };
    if (!proven) return numerical("no exact proof was found within the limit on work");
    if (isBelow(proven.ratio, robustness)) throw new Unreliable("exact arithmetic does not confirm the solver's bound");
    if (isBelow(robustness, proven.ratio))
      return numerical("a mechanism that is truthful up to rounding beats the exact bound");
    const certificate = checkCertificate(this.labelled(proven.certificate, point.advice));
    return { ...point, robustness: proven.ratio, profiles: proven.profiles, table, certificate };
  }

  /** A covered lane can beat a proof where rounding decides a tie. The lane's own ratio is then the best that is known. */
  private heldToLanes(point: CertifiedPoint): CertifiedPoint {
    return this.lanes.reduce((best, { mechanism, strategyproof, uncovered, consistency, robustness }) => {
      const isCovered = strategyproof && !uncovered && isWithin(consistency ?? 0, point.consistency);
      if (!isCovered || !isBelow(robustness, best.robustness)) return best;
      const numerical = `${mechanism}, which is truthful up to rounding, beats the program's bound, so this is its ratio`;
      return { ...point, robustness, table: undefined, certificate: undefined, numerical };
    }, point);
  }

  async pointAt(consistency: number): Promise<CertifiedPoint> {
    return this.heldToLanes(await this.byAnyMethod(async (curve) => this.certified(await curve.pointAt(consistency))));
  }

  /** The best ratio without advice. It gets no certificate, so it is proved only where floating point is in doubt. */
  async withoutAdvice(): Promise<number | null> {
    if (this.isWide) return (await this.pointAt(Infinity)).robustness;
    const robustness = await this.byAnyMethod(async (curve) => (await curve.withoutAdvice())?.ratio ?? null);
    const point = { consistency: Infinity, robustness, advice: 0, profiles: [] };
    return this.heldToLanes({ ...point, table: undefined, certificate: undefined }).robustness;
  }

  usualConsistencies(): Promise<number[]> {
    return this.byAnyMethod((curve) => curve.usualConsistencies());
  }
}
