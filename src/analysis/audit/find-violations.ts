/** Goes through the lane's domain if it has one and the budget allows, and otherwise searches. */

import { type AdviceTable, type Coverage, coverageOf, coveringBudget, goThrough } from "../domain/coverage.js";
import type { LaneSearch } from "../search/lane-search.js";
import { type Audit, Ledger } from "./evidence.js";
import { groupStrategyproof } from "./properties/group-strategyproof.js";
import type { PropertyCheck } from "./property-check.js";
import { SampledAudit } from "./sampled-audit.js";

async function sample(audit: Audit, checks: readonly PropertyCheck[]): Promise<Ledger> {
  const { search, budget, coalition } = audit;
  const ledger = new Ledger();
  search.spent = 0;
  const sampled = new SampledAudit(search, ledger, budget, coalition, async (on, decision) => {
    for (const { name, checkCase } of checks) if (checkCase) await checkCase(ledger.of(name), on, decision);
  });
  for (const check of checks) await check.search?.(sampled, ledger.of(check.name));
  return ledger;
}

async function checkTable(audit: Audit, checks: readonly PropertyCheck[], table: AdviceTable): Promise<void> {
  for (const check of checks) {
    const tally = audit.ledger.of(check.name);
    await check.checkTable?.(audit, tally, table);
    if (check.checkCase) for (const { on, decision } of table.cases()) await check.checkCase(tally, on, decision);
  }
}

async function fillLedger(
  audit: Audit,
  checks: readonly PropertyCheck[],
): Promise<{ ledger: Ledger; coverage?: Coverage }> {
  const { search, ledger, budget, coalition } = audit;
  if (!search.isConfined) return { ledger: await sample(audit, checks) };
  for (const { setting, types } of search.samples) await setting.challengeOptimum?.(types);
  const needed = coveringBudget(search, coalition);
  const affordable = needed <= budget ? audit : { ...audit, coalition: 1 };
  const isAffordable = coveringBudget(search, 1) <= budget;
  const gap = await goThrough(search, isAffordable, (table) => checkTable(affordable, checks, table));
  const covered = (left: Coverage["gap"]): Coverage => coverageOf(search, needed, left);
  if (gap !== null && gap !== "failures") return { ledger: await sample(audit, checks), coverage: covered(gap) };
  if (affordable === audit || ledger.of("strategyproof").evidence) return { ledger, coverage: covered(gap) };
  const group = ledger.of(groupStrategyproof.name);
  group.inherit((await sample(audit, [groupStrategyproof])).of(groupStrategyproof.name));
  group.unproved = { gap: "coalitions" };
  return { ledger, coverage: covered(gap ?? "coalitions") };
}

export async function findViolations(
  search: LaneSearch,
  checks: readonly PropertyCheck[],
  { budget, coalition }: Pick<Audit, "budget" | "coalition">,
): Promise<{ ledger: Ledger; coverage?: Coverage }> {
  const { ledger, coverage } = await fillLedger({ search, ledger: new Ledger(), budget, coalition }, checks);
  for (const check of checks) check.conclude?.({ search, ledger, budget, coalition }, ledger.of(check.name));
  return { ledger, ...(coverage && { coverage }) };
}
