/** What the main thread knows of a run, as a fold over its events. */
import type { Stop } from "../../views/dashboard/state.js";
import type { FromWorker, Notice, Saved } from "./protocol.js";

export type RunEvent =
  FromWorker | { readonly kind: "exited"; readonly code: number } | { readonly kind: "crashed"; readonly error: Error };

export interface Session {
  readonly phase: "loading" | "playing" | "reporting" | "done";
  readonly saved?: Saved;
  readonly failure?: Error;
  readonly isStopping: boolean;
  readonly wasInterrupted: boolean;
  readonly isClosingPlugins: boolean;
  /** What was printed once the run had started. A dashboard covers it, so it is shown afterwards. */
  readonly output: string;
  readonly isOutputCut: boolean;
  readonly notices: readonly Notice[];
}

/** More than a terminal can scroll back through. */
const KEPT_OUTPUT_CHARS = 10_000_000;

export const NEW_SESSION: Session = {
  phase: "loading",
  isStopping: false,
  wasInterrupted: false,
  isClosingPlugins: false,
  output: "",
  isOutputCut: false,
  notices: [],
};

export const isUnderWay = ({ phase }: Session): boolean => phase === "loading" || phase === "playing";

/** Cutting copies the text, so it waits until there is twice as much as is kept. */
const withOutput = (session: Session, output: string): Session =>
  output.length > 2 * KEPT_OUTPUT_CHARS
    ? { ...session, output: output.slice(-KEPT_OUTPUT_CHARS), isOutputCut: true }
    : { ...session, output };

export function advance(session: Session, event: RunEvent | Stop): Session {
  const hasStarted = session.phase !== "loading";
  switch (event.kind) {
    case "start":
      return { ...session, phase: "playing" };
    case "saved":
      return { ...session, saved: event.saved };
    case "played":
      return { ...session, phase: "reporting" };
    case "reported":
      return { ...session, phase: "done" };
    case "stop":
      return { ...session, isStopping: true, wasInterrupted: session.wasInterrupted || event.reason === "interrupt" };
    case "closing":
      return { ...session, isClosingPlugins: !event.isDone };
    case "output":
      return hasStarted ? withOutput(session, session.output + event.text) : session;
    case "warning":
    case "note":
      return hasStarted ? { ...session, notices: [...session.notices, event] } : session;
    case "failed":
      return { ...session, failure: Object.assign(new Error(event.message), { name: event.name, stack: event.stack }) };
    case "crashed":
      return { ...session, failure: event.error };
    case "exited":
      return isUnderWay(session) && !session.isStopping
        ? { ...session, failure: new Error(`the run's thread ended early, with code ${event.code}`) }
        : session;
    default:
      return session;
  }
}
