// Usage: npm run regenerate [-- schema | manual | playthroughs | examples | picture]. Rewrites the committed files that are made by code.
import { writeFileSync } from "node:fs";
import { dashboardPicture } from "./dashboard-picture.mjs";
import { writeExampleReports } from "./example-reports.mjs";
import { writeManualTables } from "./manual-tables.mjs";
import { writePlaythroughs } from "./playthroughs.mjs";
import { scenarioSchema } from "./scenario-schema.mjs";

const PARTS = {
  schema: () => writeFileSync("scenario.schema.json", scenarioSchema()),
  manual: writeManualTables,
  playthroughs: writePlaythroughs,
  examples: writeExampleReports,
  picture: async () => writeFileSync("docs/dashboard.svg", await dashboardPicture()),
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  if (!PARTS[name]) throw new Error(`choose from ${Object.keys(PARTS).join(", ")}`);
  await PARTS[name]();
  console.log(`wrote the ${name}`);
}
