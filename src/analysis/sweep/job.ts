/** A cell as it travels through the queue. */
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { InputError } from "../../core/errors.js";
import { reviveInfinities, toJson } from "../../core/json.js";
import { VERSION } from "../../core/package.js";
import { check, z } from "../../core/params.js";
import { parseJson } from "../../data/documents.js";
import { contentOf, decode, readDataFile } from "../../data/text.js";
import { storedAs } from "../../results/reader.js";
import type { Scenario } from "../../scenario/shape.js";
import type { CellAnswer, CellTask } from "./cell.js";
import { digestOfCode } from "./fingerprint.js";
import { type Grid, placeOf, scenarioOf } from "./grid.js";

const JOB = z.object({
  version: z.string(),
  scenario: z.string(),
  /** By path: each data file, gzipped and in base64; and each file of code's digest. */
  files: z.record(z.string(), z.string()),
  code: z.record(z.string(), z.string()),
});

export type JobData = z.infer<typeof JOB>;

export function jobMaker(grid: Grid): (cell: number) => JobData {
  const packed = new Map<string, string>();
  const entries = (paths: readonly string[], pack: (path: string) => string): Record<string, string> =>
    Object.fromEntries(
      paths.map((path) => {
        const text = packed.get(path) ?? pack(path);
        packed.set(path, text);
        return [path, text];
      }),
    );
  return (cell) => {
    const { data, code } = grid.points[placeOf(grid, cell).point];
    const files = entries(data, (path) => gzipSync(contentOf(readDataFile(path))).toString("base64"));
    return { version: VERSION, scenario: toJson(scenarioOf(grid, cell)), files, code: entries(code, digestOfCode) };
  };
}

function checkCode(path: string, digest: string): void {
  let own: string | undefined;
  try {
    own = digestOfCode(path);
  } catch {
    throw new InputError(`the worker cannot read ${path}; plug-ins must lie at the same path on every machine`);
  }
  if (own !== digest) throw new InputError(`the worker's copy of ${path} differs from the sweep's`);
}

export function taskFrom(data: unknown, allowsCode: boolean): CellTask {
  const { version } = check(JOB.pick({ version: true }), data);
  if (version !== VERSION)
    throw new Error(
      `a worker of version ${VERSION} refused a job of version ${version}; run the same version everywhere`,
    );
  const job = check(JOB, data);
  if (allowsCode) for (const [path, digest] of Object.entries(job.code)) checkCode(path, digest);
  const scenario = storedAs<Scenario>(
    z.object({ setting: z.string() }),
    parseJson({ name: "the job", text: job.scenario }),
    "the job",
  );
  // Loading the scenario resolves its paths, which changes one from another system, such as C:\data\p.csv on Linux.
  const files = Object.entries(job.files).map(([path, content]) => [
    resolve(path),
    decode(path, Buffer.from(content, "base64")),
  ]);
  return { scenario, files: Object.fromEntries(files), allowsCode };
}

const ANSWER = z.union([
  z.object({ mechanisms: z.array(z.object({ label: z.string() })) }),
  z.object({ failure: z.object({ name: z.string(), message: z.string() }) }),
]);

/** An answer is sent as text, since the queue's own JSON would turn infinity into null. */
export const answerFrom = (text: unknown): CellAnswer =>
  storedAs(ANSWER, reviveInfinities(JSON.parse(String(text))), "a worker's answer");
