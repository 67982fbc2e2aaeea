/** The audit on a domain: every property is checked against the table of the mechanism's decisions. */

import type { Property } from "../../core/names.js";
import { breachOf } from "../../core/property.js";
import type { Confinement } from "../domain/confined.js";
import { type Coverage, coverageOf, coveringBudget, goThrough, type Page } from "../domain/coverage.js";
import { bestLieIn } from "../domain/table-lies.js";
import type { LaneSearch, Types } from "../search/lane-search.js";
import { breaksGuarantee } from "../search/scored.js";
import { alarmLevel, type Evidence } from "./evidence.js";
import { findFalseNameIn } from "./table-false-names.js";
import { ViolationSearch } from "./violation-search.js";

/** What the audit of one lane came to. */
export interface Inspection {
  readonly evidence: ReadonlyMap<Property, Evidence>;
  readonly checked: ReadonlyMap<Property, number>;
  /** The properties that were checked on every case of a domain. */
  readonly covered?: ReadonlySet<Property>;
  readonly coverage?: Coverage;
}

class TableAudit {
  readonly evidence = new Map<Property, Evidence>();
  readonly checked = new Map<Property, number>();
  /** A guarantee is proved only against proven optima. */
  areOptimaExact = true;
  private largestGain = 0;

  constructor(
    private readonly search: LaneSearch,
    private readonly confinement: Confinement,
    private readonly coalition: number,
  ) {}

  private count(property: Property, cases = 1): void {
    this.checked.set(property, (this.checked.get(property) ?? 0) + cases);
  }

  async visit(page: Page): Promise<void> {
    this.checkLies(page);
    this.checkFalseNames(page);
    for (const { on, decision } of page.cases()) {
      for (const property of ["feasible", "strategyproof", "group-strategyproof"] as const) this.count(property);
      for (const property of on.setting.properties) {
        if (this.evidence.has(property.name)) continue;
        this.count(property.name);
        if (await breachOf(property, on.types, on.advice, decision, alarmLevel(on, on.types)))
          this.evidence.set(property.name, { on, reports: on.types, agents: [] });
      }
    }
    if (this.search.lane.mechanism.guarantee) await this.checkGuarantee(page);
  }

  private checkLies({ context, table }: Page): void {
    const { domain } = this.confinement;
    const tolerance = (types: Types, reports: Types): number => alarmLevel({ ...context, types }, reports);
    for (let size = 1; size <= Math.min(this.coalition, domain.setting.agents); size++) {
      if (size > 1 && this.evidence.has("group-strategyproof")) return;
      const lie = bestLieIn(domain, table, size, tolerance, size === 1 ? this.largestGain : 0);
      if (!lie) continue;
      const evidence = { on: { ...context, types: lie.types }, reports: lie.reports, agents: lie.agents };
      // One agent is a coalition too.
      this.evidence.set("group-strategyproof", evidence);
      if (size > 1) return;
      this.evidence.set("strategyproof", evidence);
      this.largestGain = lie.gain;
    }
  }

  private checkFalseNames(page: Page): void {
    const { domain } = this.confinement;
    const property = "false-name-proof";
    if (!domain.setting.moves.aliases || domain.setting.agents < 2 || this.evidence.has(property)) return;
    const { checked, evidence } = findFalseNameIn(domain, page);
    if (checked > 0) this.count(property, checked);
    if (evidence) this.evidence.set(property, evidence);
  }

  private async checkGuarantee(page: Page): Promise<void> {
    for await (const scored of page.scored()) {
      if (this.evidence.has("guarantee")) return;
      if (scored.figures.guarantee === null) continue;
      this.count("guarantee");
      this.areOptimaExact &&= scored.figures.exact;
      if (breaksGuarantee(scored))
        this.evidence.set("guarantee", { on: scored.on, reports: scored.on.types, agents: [] });
    }
  }

  /** Adds the properties that follow from others, once every page has been seen. */
  conclude(): void {
    const { search, evidence, checked } = this;
    const { infeasible, seen, lane } = search;
    if (infeasible) evidence.set("feasible", { on: infeasible, reports: infeasible.reports, agents: [] });
    const ofMean = "strategyproof-in-expectation";
    if (!seen.lottery && !lane.mechanism.claims.includes(ofMean)) return;
    // Without coins, the two properties are one.
    checked.set(ofMean, checked.get("strategyproof") ?? 0);
    const lie = evidence.get("strategyproof");
    if (lie) evidence.set(ofMean, lie);
  }
}

async function sample(search: LaneSearch, budget: number, coalition: number): Promise<Inspection> {
  const violations = new ViolationSearch(search, budget, coalition);
  await violations.run();
  return violations;
}

/** Goes through the lane's domain if it has one and the budget allows, and otherwise searches. */
export async function inspect(search: LaneSearch, budget: number, coalition: number): Promise<Inspection> {
  const { confinement } = search;
  if (!confinement) return sample(search, budget, coalition);
  for (const { setting, types } of search.samples) await setting.challengeOptimum?.(types);
  const needed = coveringBudget(search, confinement, coalition);
  const audit = new TableAudit(search, confinement, needed <= budget ? coalition : 1);
  const isAffordable = coveringBudget(search, confinement, 1) <= budget;
  const gap = await goThrough(search, confinement, isAffordable, (page) => audit.visit(page));
  search.spent = 0;
  if (gap !== null && gap !== "failures") {
    const { evidence, checked } = await sample(search, budget, coalition);
    return { evidence, checked, coverage: coverageOf(search, confinement, needed, gap) };
  }
  audit.conclude();
  const { evidence, checked } = audit;
  const covered = new Set(gap === null ? checked.keys() : []);
  if (!audit.areOptimaExact) covered.delete("guarantee");
  const group = "group-strategyproof";
  if (needed <= budget || evidence.has(group))
    return { evidence, checked, covered, coverage: coverageOf(search, confinement, needed, gap) };
  covered.delete(group);
  const jointLie = (await sample(search, budget, coalition)).evidence.get(group);
  if (jointLie) evidence.set(group, jointLie);
  return { evidence, checked, covered, coverage: coverageOf(search, confinement, needed, gap ?? "coalitions") };
}
