import { checkBeyond } from "../../analysis/paper/beyond.js";
import { checkPaper, runExperiment } from "../../analysis/paper/paper.js";
import type { PaperSummary } from "../../analysis/summaries.js";
import { toJson } from "../../core/json.js";
import { checkDestination, createFolder, type Writer, writeNew } from "../../results/folder.js";
import { saveSummary } from "../../results/search-writer.js";
import { paperText } from "../../views/text/paper-text.js";
import type { OutputFlags } from "../flags.js";
import { warnBeforeMemoryRunsOut } from "../memory.js";
import { EXIT } from "../output.js";
import { finish } from "../steps.js";

export async function main(flags: OutputFlags & { points?: string }): Promise<number> {
  warnBeforeMemoryRunsOut();
  const writer: Writer = { command: "paper", inputs: flags.points === undefined ? [] : [flags.points] };
  checkDestination(flags, writer);
  const experiment = flags.points === undefined ? null : await runExperiment(flags.points);
  const checks = await checkPaper();
  const proved = await checkBeyond();
  const folder = createFolder(flags, "paper", writer);
  const beyond = proved.map(({ check, certificate }) => {
    const name = check.name
      .replace("δ", "delta")
      .toLowerCase()
      .match(/[a-z\d.]+/g)
      ?.join("-");
    return certificate
      ? { ...check, certificate: writeNew(folder, `certificates/${name}.json`, `${toJson(certificate)}\n`) }
      : check;
  });
  const summary: PaperSummary = { kind: "paper", checks, beyond, experiment };
  saveSummary(folder, summary);
  await finish(folder, flags, { checks, beyond }, () => paperText(summary));
  const isSound =
    [...checks, ...beyond].every(({ holds }) => holds) &&
    !experiment?.rows.some(({ withinGuarantee }) => withinGuarantee === false);
  return isSound ? EXIT.fine : EXIT.violation;
}
