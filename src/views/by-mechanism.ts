export function byMechanism<F extends { mechanism: string }>(findings: readonly F[]): [string, F[]][] {
  return [...new Set(findings.map(({ mechanism }) => mechanism))].map((label) => [
    label,
    findings.filter(({ mechanism }) => mechanism === label),
  ]);
}
