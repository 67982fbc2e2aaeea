import { compareFolders } from "../../analysis/compare/compare.js";
import { compareText } from "../../views/text/compare-text.js";
import { EXIT, outputWidth, printResult, warn } from "../output.js";

export async function main(
  first: string,
  second: string | undefined,
  flags: { baseline?: string; metric?: string; failIfWorse?: boolean; json?: boolean },
): Promise<number> {
  const folders = second === undefined ? [first] : [first, second];
  const compared = await compareFolders(folders, flags);
  const { metric, differences, caveats } = compared;
  if (flags.json) caveats.forEach(warn);
  printResult(flags, { metric, differences }, () => compareText(compared, folders, outputWidth()));
  return flags.failIfWorse && differences.some(({ verdict }) => verdict === "worse") ? EXIT.violation : EXIT.fine;
}
