/** A scenario's advisors: the one under `advisor`, or the list under `advisors`. */

import { InputError, type Path } from "../core/errors.js";
import { isSame, mapInTurn } from "../core/plain.js";
import { type AdvisorPart, resolveAdvisor } from "./agents.js";
import { labelled } from "./labels.js";
import { type PartContext, partAt } from "./part.js";

interface Written {
  readonly advisor?: unknown;
  readonly advisors?: readonly unknown[] | null | undefined;
}

/** Whether the list counts. A loaded scenario has both keys, and an override of either one decides. */
function isListed({ advisor, advisors }: Written, overridden: readonly Path[]): boolean {
  if (!advisors || advisor === undefined) return Boolean(advisors);
  const [single, list] = ["advisor", "advisors"].map((key) => overridden.filter(([first]) => first === key));
  if (single.length === 0 && (list.length > 0 || isSame(advisor, advisors[0]))) return true;
  if (single.length === 0 || list.length > 0) throw new InputError("give advisor or advisors, not both", ["advisors"]);
  if (single.some((path) => path.length === 1 || path[1] === "model" || path[1] === "command")) return false;
  throw new InputError(
    `the scenario lists advisors, so say which one is meant, as in ${["advisors", 0, ...single[0].slice(1)].join(".")}`,
    single[0],
  );
}

/** `overridden` are the keys that were set from outside the scenario. */
export async function resolveAdvisors(
  scope: PartContext,
  written: Written,
  overridden: readonly Path[],
  bringsAdvice: boolean,
): Promise<{ advisors: AdvisorPart[]; listsAdvisors: boolean }> {
  const listsAdvisors = isListed(written, overridden);
  const entries = listsAdvisors ? (written.advisors ?? []) : [written.advisor ?? {}];
  const parts = await mapInTurn(entries, (entry, at) =>
    partAt(scope, listsAdvisors ? ["advisors", at] : ["advisor"], entry, (part) => resolveAdvisor(part, bringsAdvice)),
  );
  return { advisors: labelled(parts, "advisors"), listsAdvisors };
}
