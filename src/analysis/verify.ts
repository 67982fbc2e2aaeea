import { type Certificate, Flaw } from "../checker/certificate.js";
import { checkCertificate } from "../checker/check.js";
import { isRecord } from "../core/plain.js";
import { parseJson } from "../data/documents.js";
import { errorIn, readSource } from "../data/text.js";

/** What `verify` finds. */
export interface Verification {
  /** Whether the certificate proves its bound from its own tables and conditions. */
  readonly verified: boolean;
  /** The bound that is proved, and the same as a sentence with its conditions. Both are null if it is not. */
  readonly bound: string | null;
  readonly statement: string | null;
  /** The first place at which the proof fails, and why. */
  readonly flaw: string | null;
}

function statementOf({ bound, objective, sense, conditions, outcomes }: Certificate): string {
  const { deterministic, truthful, payments, consistency, robustness, axioms = [], properties = [] } = conditions;
  const asked = [
    truthful === "dominant" ? "strategyproof" : "Bayesian truthful",
    payments === "none" ? "no payments" : "individually-rational",
    ...(payments.startsWith("no-") ? [payments] : []),
    ...axioms,
    ...properties,
    ...(consistency ? [`a consistency of at most ${consistency}`] : []),
    ...(robustness ? [`a robustness of at most ${robustness}`] : []),
  ];
  const beats =
    objective === "expected-score"
      ? `an expected score ${sense === "cost" ? "below" : "above"} ${bound}`
      : bound === "inf"
        ? "a finite worst ratio"
        : `a worst ratio below ${bound}`;
  return `On the certificate's tables, no ${deterministic ? "deterministic " : ""}mechanism that chooses among its ${outcomes.length} outcomes meets its conditions (${asked.join(", ")})${bound === "impossible" ? "" : ` and has ${beats}`}.`;
}

/** A tree of cases may be nested more deeply than a data file is allowed to be. */
function readCertificate(path: string): unknown {
  const source = readSource(path);
  try {
    return JSON.parse(source.text);
  } catch {
    return parseJson(source);
  }
}

/**
 * Checks a certificate that `frontier` saved, in exact arithmetic and with no solver. It takes the file's path, or the
 * parsed file.
 *
 * @example
 * const { verified, bound } = await verify("best/certificates/consistency-1.25.json");
 */
export async function verify(certificate: string | object): Promise<Verification> {
  const isPath = typeof certificate === "string";
  const raw = isPath ? readCertificate(certificate) : certificate;
  if (!isRecord(raw) || raw.kind !== "certificate")
    throw errorIn(
      isPath ? certificate : "verify",
      "this is not a certificate; give the `certificate` of a point that mechsim frontier found",
    );
  if (typeof raw.format === "number" && raw.format > 1)
    throw errorIn(isPath ? certificate : "verify", `this certificate has format ${raw.format}; use a newer mechsim`);
  try {
    const checked = checkCertificate(raw);
    return { verified: true, bound: checked.bound, statement: statementOf(checked), flaw: null };
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    return { verified: false, bound: null, statement: null, flaw: error.message };
  }
}
