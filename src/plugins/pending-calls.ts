/** The calls into a user's code that have not returned. If the program ends during one, that code is the cause. */
const calls: ((fault: string) => string)[] = [];

export function noteCall(describe: (fault: string) => string): () => void {
  calls.push(describe);
  return () => {
    // Most calls end before another begins.
    if (calls[calls.length - 1] === describe) calls.pop();
    else if (calls.includes(describe)) calls.splice(calls.indexOf(describe), 1);
  };
}

/** For an `exit` handler: what to tell the user, if a plug-in is why the program ends. */
export function unfinishedCall(): string | undefined {
  return calls.at(-1)?.("never answered: it ended the program, or returned a promise that nothing will settle");
}
