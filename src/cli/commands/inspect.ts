import { inspect, scenarioForFile } from "../../analysis/inspect.js";
import { inspectionText } from "../../views/text/inspection-text.js";
import { loadOptionsOf } from "../flags.js";
import { EXIT, printResult, warn } from "../output.js";

interface InspectFlags {
  readonly setting: string;
  readonly set?: readonly string[];
  readonly json?: boolean;
}

export async function main(file: string, flags: InspectFlags): Promise<number> {
  const loaded = await scenarioForFile(file, flags.setting, { ...loadOptionsOf(flags), warn });
  const inspection = await inspect(loaded);
  for (const warning of inspection.warnings) warn(warning);
  printResult(flags, inspection, () => inspectionText(inspection, loaded.entry.views));
  return EXIT.fine;
}
