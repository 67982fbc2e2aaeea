const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

/**
 * Calls `stop` at each signal that asks the program to end, until the returned function is called. A handler cannot run
 * while a plug-in loops, and Ctrl-C then does nothing, so use this only while plug-ins run on other threads.
 */
export function onStopSignal(stop: () => void): () => void {
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  return () => {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  };
}

/** Calls `stop` at the first such signal. A second one ends the program at once. */
export function onFirstStopSignal(stop: () => void): void {
  const release = onStopSignal(() => {
    release();
    stop();
  });
}
