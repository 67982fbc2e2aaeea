/** The curve's points as the result shows them, and the result folder that holds their files. */
import { toJson } from "../../core/json.js";
import { tableText } from "../../plugins/table-mechanism.js";
import { TABLES_FOLDER } from "../../results/files.js";
import { type Destination, writeNew } from "../../results/folder.js";
import { openFolder, saveSummary } from "../../results/search-writer.js";
import type { Loaded } from "../../scenario/load.js";
import { profileAt } from "../domain/profiles.js";
import type { CertifiedPoint } from "./certified-curve.js";
import { signed } from "./loss.js";
import {
  type FrontierEvidence,
  type FrontierExpectation,
  type FrontierPoint,
  type FrontierResult,
  type FrontierSummary,
  rounded,
} from "./result.js";
import { writtenProof } from "./written-proof.js";

/** A result, with the mechanism and the certificate of each point. */
export interface FoundFrontier {
  readonly result: FrontierResult;
  readonly points: readonly CertifiedPoint[];
  /** What kept the other points from being found. */
  readonly failure?: unknown;
}

function evidenceOf({
  problem,
  profiles,
  certificate,
  numerical,
  unsaved,
  needed,
  isLimitUnused,
}: CertifiedPoint): FrontierEvidence {
  const proof = certificate && writtenProof(certificate);
  return {
    profiles: profiles.map((profile) => profileAt(problem, profile)),
    file: null,
    ...(certificate && { bound: certificate.bound, certificate: null }),
    ...(numerical && { numerical }),
    ...(unsaved && { unsaved }),
    ...(proof && { proof }),
    ...(needed && problem.requirements.length > 0 && { needed }),
    ...(isLimitUnused && { limitUnused: true }),
    ...(problem.context !== undefined && { context: problem.context }),
  };
}

export function pointOf(point: CertifiedPoint): FrontierPoint {
  const { problem, limit, loss } = point;
  const advice = problem.conditions.hasAdvice ? problem.advice[point.advice] : null;
  return { consistency: limit, robustness: rounded(loss), advice, ...evidenceOf(point) };
}

export function expectationOf(point: CertifiedPoint): FrontierExpectation {
  const { problem, limit, loss } = point;
  const evidence = evidenceOf(point);
  return {
    robustness: limit < Infinity ? limit : null,
    score: loss === null ? null : rounded(signed(problem, loss)),
    ...evidence,
    ...(loss !== null && !evidence.proof && { profiles: [] }),
  };
}

function fileNameOf({ problem, limit }: CertifiedPoint): string {
  if (problem.payoffs.prior) return limit < Infinity ? `robustness-${limit}` : "expected";
  return problem.conditions.hasAdvice ? `consistency-${limit}` : "without-advice";
}

/** Writes a result folder, in which each point names the files of its mechanism and its certificate. */
export function saveFrontier({ result, points }: FoundFrontier, loaded: Loaded, destination: Destination) {
  const folder = openFolder(destination, loaded, "frontier");
  const withFiles = <E extends FrontierEvidence>(entry: E, at: number): E => {
    const { table, certificate } = points[at];
    const save = (subfolder: string, text: string): string =>
      writeNew(folder, `${subfolder}/${fileNameOf(points[at])}.json`, `${text}\n`);
    return {
      ...entry,
      ...(table && { file: save(TABLES_FOLDER, tableText(table)) }),
      ...(certificate && { certificate: save("certificates", toJson(certificate)) }),
    };
  };
  const { expected } = result;
  const saved: FrontierResult = {
    ...result,
    points: result.points.map(withFiles),
    ...(expected && { expected: expected.map(withFiles) }),
  };
  const summary: FrontierSummary = { kind: "frontier", setting: loaded.entry.definition.name, ...saved };
  saveSummary(folder, summary);
  return { folder, result: saved, summary };
}
