/** The groups come in the order in which their keys first appear. */
export function groupBy<V>(values: readonly V[], keyOf: (value: V) => string): [string, V[]][] {
  const groups = new Map<string, V[]>();
  for (const value of values) {
    const key = keyOf(value);
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return [...groups];
}

export const byMechanism = <F extends { mechanism: string }>(findings: readonly F[]): [string, F[]][] =>
  groupBy(findings, ({ mechanism }) => mechanism);
