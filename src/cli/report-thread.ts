import { writeReport } from "../views/report/report.js";

export default async function writeOnThread(folder: string): Promise<true> {
  await writeReport(folder);
  return true;
}
