/** Decides what may be said of each point: that it is proved, that it is numerical, or nothing at all. */
import { type Certificate, Flaw } from "../../checker/certificate.js";
import { checkCertificate } from "../../checker/check.js";
import { InputError } from "../../core/errors.js";
import { maxOf } from "../../core/plain.js";
import { ROUNDING } from "../../core/ratio.js";
import { marketOf } from "../../core/setting.js";
import { brief } from "../../core/text.js";
import type { MechanismTable } from "../../plugins/table-mechanism.js";
import { checkedTable } from "./checked-table.js";
import { Curve, type CurvePoint } from "./curve.js";
import { isBelow, lossWithin } from "./loss.js";
import type { Problem } from "./problem.js";
import type { FrontierLane } from "./result.js";
import type { Solvers } from "./solvers.js";
import { Unreliable } from "./unreliable.js";

export interface CertifiedPoint extends Omit<CurvePoint, "decisions" | "proven"> {
  readonly table?: MechanismTable | undefined;
  /** It has passed the checker. */
  readonly certificate?: Certificate;
  /** Why there is no certificate. */
  readonly numerical?: string;
  /** Why there is no table, although there is a mechanism. */
  readonly unsaved?: string;
}

/** Where the numbers span more than this factor, floating point is believed only with an exact proof. */
const MOST_SPREAD = 1e7;

/** Such a domain is solved exactly from the start if its programs have at most this many coefficients. */
const MOST_EXACT_SIZE = 5000;

/** With the domain's own types and outcomes in place of their positions. */
function labelled(
  { outcomes, agents, profiles, proof, ...head }: Certificate,
  problem: Problem,
  advice: number,
): Certificate {
  const { setting, typesOf, context, conditions } = problem;
  return {
    ...head,
    about: {
      setting: setting.name,
      market: marketOf(setting),
      context,
      ...(conditions.hasAdvice && { advice: problem.advice[advice] }),
    },
    outcomes: outcomes.map((outcome) => problem.outcomes[Number(outcome)]),
    agents: agents.map(({ types }, agent) => ({
      types: types.map((type) => ({ ...type, label: typesOf[agent][Number(type.label)] })),
    })),
    profiles,
    proof,
  };
}

export class CertifiedCurve {
  /** In the order in which they are tried. */
  private readonly curves: readonly Curve[];
  private readonly spread: number;
  private readonly isSmall: boolean;

  constructor(
    private readonly problems: readonly Problem[],
    solvers: Solvers,
    private readonly lanes: readonly FrontierLane[],
  ) {
    this.spread = maxOf(problems.map(({ payoffs }) => payoffs.spread));
    const [floating, exact] = [new Curve(problems, "floating", solvers), new Curve(problems, "exact", solvers)];
    this.isSmall = problems.every(({ size }) => size <= MOST_EXACT_SIZE);
    this.curves = this.spread > MOST_SPREAD && this.isSmall ? [exact, floating] : [floating, exact];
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
      `this domain cannot be solved reliably: ${[...reasons].join(", and ")}. Its numbers span a factor of ${brief(this.spread, 2)}; use fewer types, or numbers that are neither so far apart nor nearly equal`,
      ["domain"],
    );
  }

  /** Where floating point is sound and exact arithmetic is out of reach, a table that fails its check is only left out. */
  private async tableOf({ decisions, limit, loss }: CurvePoint): Promise<Pick<CertifiedPoint, "table" | "unsaved">> {
    try {
      return decisions && loss !== null ? { table: await checkedTable(this.problems, decisions, { limit, loss }) } : {};
    } catch (error) {
      if (!(error instanceof Unreliable) || this.isSmall || this.spread > MOST_SPREAD) throw error;
      return { unsaved: error.message };
    }
  }

  private async certified(found: CurvePoint): Promise<CertifiedPoint> {
    const { decisions: _, proven, ...rest } = found;
    const { problem, loss } = found;
    const point = { ...rest, ...(await this.tableOf(found)) };
    const numerical = (reason: string): CertifiedPoint => {
      if (this.spread > MOST_SPREAD) throw new Unreliable(reason);
      return { ...point, numerical: reason };
    };
    if (!proven) return numerical("no exact proof was found within the limit on work");
    if (isBelow(problem, proven.loss, loss))
      throw new Unreliable("exact arithmetic does not confirm the solver's bound");
    if (isBelow(problem, loss, proven.loss))
      return numerical("a mechanism that is truthful up to rounding beats the exact bound");
    try {
      const certificate = checkCertificate(labelled(proven.certificate, problem, point.advice));
      return { ...point, loss: proven.loss, profiles: proven.profiles, certificate };
    } catch (error) {
      if (error instanceof Flaw) return numerical(`the checker rejects its proof (${error.message})`);
      throw error;
    }
  }

  /** A covered lane can beat a proof where rounding decides a tie. The lane's own figure is then the best that is known. */
  private heldToLanes(point: CertifiedPoint): CertifiedPoint {
    const { limit, problem, advice, profiles } = point;
    return this.lanes.reduce((best, lane) => {
      const loss = lossWithin(problem, limit, lane, ROUNDING);
      if (!(lane.bayesian ?? lane.strategyproof) || lane.uncovered || !isBelow(problem, loss, best.loss)) return best;
      const numerical = `${lane.mechanism} is truthful up to rounding and beats the program's bound, so this is its figure`;
      return { limit, loss, problem, advice, profiles, isLimitUnused: false, numerical };
    }, point);
  }

  async pointAt(limit: number): Promise<CertifiedPoint> {
    return this.heldToLanes(await this.byAnyMethod(async (curve) => this.certified(await curve.pointAt(limit))));
  }

  /** The least loss under no limit. It gets no certificate, so it is proved only where floating point is in doubt. */
  async leastLoss(): Promise<number | null> {
    if (this.spread > MOST_SPREAD) return (await this.pointAt(Infinity)).loss;
    const loss = await this.byAnyMethod((curve) => curve.leastLoss());
    return this.heldToLanes({
      limit: Infinity,
      loss,
      problem: this.problems[0],
      advice: 0,
      profiles: [],
      isLimitUnused: true,
    }).loss;
  }

  usualConsistencies(): Promise<number[]> {
    return this.byAnyMethod((curve) => curve.usualConsistencies());
  }
}
