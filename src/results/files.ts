/**
 * The files that commands write into a result folder, and how each is told from a user's file. A name alone proves
 * nothing, so a file must also begin as ours do, or be named by the summary. That holds in folders of any age.
 */

import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { isList, isRecord } from "../core/plain.js";
import { savedNameIn } from "../scenario/saved.js";
import { readPiece } from "./read-piece.js";

export type Command = "run" | "audit" | "stress" | "frontier" | "sweep" | "paper";

/** Where `frontier` saves the best mechanisms. */
export const TABLES_FOLDER = "frontier-tables";

/** What a folder shows about the results that it holds. */
interface Evidence {
  /** How a file begins. It is empty if there is no such file. */
  headOf(name: string): string;
  /** The files that summary.json names. It is absent if the summary is damaged. */
  readonly named: ReadonlySet<string> | undefined;
}

interface FileKind {
  /** Its paths within the folder. */
  readonly names: RegExp;
  /** The commands that write it. By default all do, and `report` stands for any command that writes a report. */
  readonly by?: readonly (Command | "report")[];
  /** It is written with `writeNew`, so a user's file of that name is not in its way. */
  readonly findsFreeName?: true;
  isOurs(name: string, evidence: Evidence): boolean;
}

const STAMP = /^\{\s*"format":\s*\d+,\s*"version":/;
const DRAWING = /^<svg xmlns="[^"]+" xmlns:xlink="[^"]+" version="1.1" class="marks"/;

const begins =
  (start: RegExp): FileKind["isOurs"] =>
  (name, { headOf }) =>
    start.test(headOf(name));

const isNamed: FileKind["isOurs"] = (name, { named }) => named?.has(name) === true;

const hasSavedName = ({ headOf }: Evidence): boolean => savedNameIn(headOf("scenario.yaml")) !== undefined;

/** Without our first line, a saved scenario lies beside its results, has no comment, and spells out the defaults. */
function isSavedScenario(name: string, evidence: Evidence): boolean {
  const { headOf } = evidence;
  const hasResults = ["summary.json", "sweep.json"].some((other) => STAMP.test(headOf(other)));
  const isSpeltOut = /^seed: .*\nrounds: .*\ninstances:/m.test(headOf(name)) && !/^\s*#/m.test(headOf(name));
  return hasSavedName(evidence) || (hasResults && isSpeltOut);
}

/** A damaged summary counts too. Another program's may not parse either, as with NaN in it, but it opens as JSON does. */
function isSummary(name: string, evidence: Evidence): boolean {
  const head = evidence.headOf(name);
  return STAMP.test(head) || (!evidence.named && (hasSavedName(evidence) || !/[[{]/.test(head)));
}

const CHARTS = [
  "(?:ratio|quality)-over-time|ratio-against-(?:quality|error)|trust|welfare|payments|utilities",
  "largest-gain|gains-from-lying|reports-against-types|cases-tried|frontier|trade|expected-and-measured",
  "ratio|ratio-by-quality|(?:ratio|worst-round|experiment|spending|followed|log)-\\d{1,3}",
].join("|");

/** Every kind of file that a command writes. A new kind, or a new chart, needs a place here for --force to remove it. */
const FILE_KINDS: readonly FileKind[] = [
  { names: /^summary\.json$/, isOurs: isSummary },
  { names: /^scenario\.yaml$/, by: ["run", "audit", "stress", "frontier", "sweep"], isOurs: isSavedScenario },
  { names: /^rounds\.csv$/, by: ["run"], isOurs: begins(/^round,mechanism,score,optimum,optimumBound,/) },
  { names: /^agents\.csv$/, by: ["run"], isOurs: begins(/^round,mechanism,agent,model,value,payment,/) },
  { names: /^allocation\.csv$/, by: ["run"], isOurs: begins(/^round,mechanism,agent,gets,value,payment/) },
  { names: /^logs\.csv$/, by: ["run"], isOurs: begins(/^round,mechanism,source,name,value/) },
  { names: /^spending\.csv$/, by: ["run"], isOurs: begins(/^round,mechanism,group,budget,spent,evenPace/) },
  { names: /^trace\.jsonl$/, by: ["run"], isOurs: begins(/^\{"round":0,"/) },
  { names: /^sweep\.json$/, by: ["sweep"], isOurs: begins(STAMP) },
  { names: /^cells\.csv$/, by: ["sweep"], isOurs: begins(/^[^\n]*replication,mechanism,meanRatio,worstRatio,/) },
  {
    names: /^cells\/\d{6,}\.json$/,
    by: ["sweep"],
    // A damaged cell in a sweep's folder is one that has to be done again.
    isOurs: (name, { headOf }) => STAMP.test(headOf("sweep.json")) || STAMP.test(headOf(name)),
  },
  { names: /^counterexamples\/.*\.json$/, by: ["audit", "stress"], findsFreeName: true, isOurs: isNamed },
  { names: /^frontier-tables\/.*\.json$/, by: ["frontier"], findsFreeName: true, isOurs: isNamed },
  { names: /^certificates\/.*\.json$/, by: ["frontier", "paper"], findsFreeName: true, isOurs: isNamed },
  {
    names: /^report\.html$/,
    by: ["report"],
    isOurs: begins(/^<!doctype html>.*content="default-src 'none'; style-src 'unsafe-inline'/s),
  },
  { names: new RegExp(`^charts/(?:${CHARTS})\\.svg$`), by: ["report"], isOurs: begins(DRAWING) },
  {
    // The pictures of a counterexample.
    names: /^charts\/\d+-.*\.svg$/,
    by: [],
    isOurs: (name, evidence) =>
      [/\.svg$/, /-(?:truth|lie)\.svg$/].some((end) =>
        isNamed(name.replace("charts", "counterexamples").replace(end, ".json"), evidence),
      ),
  },
];

export const SUBFOLDERS = ["cells", "counterexamples", TABLES_FOLDER, "certificates", "charts"];

/** What `writeAtomically` adds to a name, and a killed command leaves behind. */
const DRAFT = /\.[0-9a-f]{16}\.tmp$/;

const HEAD_BYTES = 2 ** 16;

const isPlainFile = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false })?.isFile() === true;

const readHead = (path: string): string => (isPlainFile(path) ? readPiece(path, 0, HEAD_BYTES).toString() : "");

function* namesIn(value: unknown): Generator<string> {
  if (typeof value === "string") yield value;
  else if (isList(value)) for (const part of value) yield* namesIn(part);
  else if (isRecord(value)) {
    yield* namesIn(Object.values(value));
    // A finding of `stress` names its worst case alone, and the other cases lie beside it.
    if (typeof value.file !== "string") return;
    if (value.violation) yield value.file.replace(/worst(?:-\d+)?\.json$/, "guarantee.json");
    if (value.infeasible) yield value.file.replace(/worst(?:-\d+)?\.json$/, "feasible.json");
  }
}

function evidenceIn(folder: string): Evidence {
  const headOf = (name: string): string => readHead(join(folder, name));
  if (headOf("summary.json") === "") return { headOf, named: undefined };
  try {
    const summary: unknown = JSON.parse(readFileSync(join(folder, "summary.json"), "utf8"));
    return { headOf, named: new Set(STAMP.test(headOf("summary.json")) ? namesIn(summary) : []) };
  } catch {
    return { headOf, named: undefined };
  }
}

/** A file in a folder that has the name of a result. */
export interface FoundFile extends Omit<FileKind, "names" | "isOurs"> {
  readonly name: string;
  readonly isOurs: boolean;
}

function namesUnder(folder: string, within: string): string[] {
  const path = join(folder, within);
  return existsSync(path) && statSync(path).isDirectory() ? readdirSync(path).map((name) => within + name) : [];
}

/** In the order of their kinds, so the summary is first. */
export function findResultFiles(folder: string): FoundFile[] {
  const names = ["", ...SUBFOLDERS.map((name) => `${name}/`)].flatMap((within) => namesUnder(folder, within));
  const evidence = evidenceIn(folder);
  return FILE_KINDS.flatMap((kind) =>
    names
      .filter((name) => kind.names.test(name.replace(DRAFT, "")))
      .map((name) => {
        const stats = lstatSync(join(folder, name), { throwIfNoEntry: false });
        // A full disk leaves our files empty, and nothing is lost with such a file.
        const isEmpty = stats?.size === 0 && !name.includes("/") && hasSavedName(evidence);
        const isOurs = !stats || (stats.isFile() && (isEmpty || DRAFT.test(name) || kind.isOurs(name, evidence)));
        return { ...kind, name, isOurs };
      }),
  );
}
