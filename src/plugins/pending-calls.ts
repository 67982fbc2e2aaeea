/** The calls into a user's code that have not returned. If the program ends during one, that code is the cause. */
const calls = new Set<(fault: string) => string>();

export function noteCall(describe: (fault: string) => string): () => void {
  calls.add(describe);
  return () => calls.delete(describe);
}

/** For an `exit` handler: what to tell the user, if a plug-in is why the program ends. */
export function unfinishedCall(): string | undefined {
  return [...calls].at(-1)?.("never answered: it ended the program, or returned a promise that nothing will settle");
}
