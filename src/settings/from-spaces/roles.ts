/** Each agent's space of types. Agents whose spaces are declared alike have one role, and share one space. */

import { InputError } from "../../core/errors.js";
import { checkMatrixSize } from "../../core/limits.js";
import { listOf } from "../../core/plain.js";
import { compileSpace } from "../../core/spaces/compile.js";
import { type FeasibleSet, feasibleSet } from "../../core/spaces/feasible-set.js";

export interface Roles {
  typeSpace(agent: number): FeasibleSet;
  readonly hasRoles: boolean;
}

export function rolesOf(declared: unknown, agents: number, params: unknown): Roles {
  let readsAgent = false;
  const givenTo = (agent: number) => ({
    agents,
    params,
    get agent() {
      readsAgent = true;
      return agent;
    },
  });
  const compile = (agent: number): FeasibleSet => {
    try {
      const space = compileSpace(declared, givenTo(agent));
      checkMatrixSize(agents, space.cells.length);
      return feasibleSet(space);
    } catch (error) {
      const isOwn = error instanceof InputError && readsAgent;
      throw isOwn ? new InputError(`for agent ${agent}, ${error.reason}`, error.path) : error;
    }
  };
  const first = compile(0);
  // Most declarations never look at the agent, and a million agents must not take a million spaces.
  if (!readsAgent) return { typeSpace: () => first, hasRoles: false };
  const byDeclaration = new Map<string, FeasibleSet>();
  const spaces = listOf(agents, (agent) => {
    const own = agent === 0 ? first : compile(agent);
    const key = JSON.stringify(declared, (_, part) => (typeof part === "function" ? part(givenTo(agent)) : part));
    const space = byDeclaration.get(key) ?? own;
    byDeclaration.set(key, space);
    return space;
  });
  return { typeSpace: (agent) => spaces[agent], hasRoles: byDeclaration.size > 1 };
}
