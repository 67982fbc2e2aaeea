import { verify } from "../../analysis/verify.js";
import { toJson } from "../../core/json.js";
import { printable } from "../../core/text.js";
import { wrapped } from "../../views/text/text-table.js";
import { EXIT, print } from "../output.js";

export async function main(file: string, flags: { json?: boolean }): Promise<number> {
  const result = await verify(file);
  const text = result.verified ? `Verified. ${result.statement}` : `NOT verified: ${result.flaw}.`;
  print(flags.json ? `${toJson(result)}\n` : wrapped(printable(text)));
  return result.verified ? EXIT.fine : EXIT.violation;
}
