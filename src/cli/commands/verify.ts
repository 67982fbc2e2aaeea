import { verify } from "../../analysis/verify.js";
import { wrapped } from "../../views/text/text-table.js";
import { EXIT, printResult } from "../output.js";

export async function main(file: string, flags: { json?: boolean }): Promise<number> {
  const result = await verify(file);
  const text = result.verified ? `Verified. ${result.statement}` : `NOT verified: ${result.flaw}.`;
  printResult(flags, result, () => wrapped(text));
  return result.verified ? EXIT.fine : EXIT.violation;
}
