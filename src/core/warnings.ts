/** Is told of something that is allowed but is probably a mistake. */
export type Warn = (message: string) => void;

/** Passes each message on once. Without a listener it becomes a warning of the process, so that none is lost. */
export function warnOnce(listener: Warn = (message) => process.emitWarning(message, "MechsimWarning")): Warn {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) listener(message);
    said.add(message);
  };
}
