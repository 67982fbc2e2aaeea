/** What the main thread knows of a run, as a fold over its events. */
import type { Stop } from "../../views/dashboard/state.js";
import type { FromWorker, Notice, Saved } from "./protocol.js";

/** What a plug-in printed. */
export interface Output {
  readonly kind: "output";
  readonly text: string;
}

export type RunEvent =
  | FromWorker
  | Output
  | { readonly kind: "exited"; readonly code: number }
  | { readonly kind: "crashed"; readonly error: Error };

export interface Session {
  readonly phase: "loading" | "playing" | "reporting" | "done";
  readonly saved?: Saved;
  readonly failure?: Error;
  readonly isStopping: boolean;
  readonly wasInterrupted: boolean;
  readonly isClosingPlugins: boolean;
  /** What was printed once the run had started. A dashboard covers it, so it is shown afterwards. */
  readonly output: string;
  readonly notices: readonly Notice[];
}

const KEPT_OUTPUT_CHARS = 20_000;

export const NEW_SESSION: Session = {
  phase: "loading",
  isStopping: false,
  wasInterrupted: false,
  isClosingPlugins: false,
  output: "",
  notices: [],
};

export const isUnderWay = ({ phase }: Session): boolean => phase === "loading" || phase === "playing";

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
      return hasStarted ? { ...session, output: (session.output + event.text).slice(-KEPT_OUTPUT_CHARS) } : session;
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
