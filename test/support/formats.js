import { decode } from "../../src/data/text.ts";
import { parseInstanceFile } from "../../src/scenario/instance-file.ts";
import { findSetting } from "../../src/scenario/lookup.ts";
import { recordedAdvice } from "../../src/scenario/recorded-advice.ts";
import { ROOT, readText } from "./helpers.js";

/** A small file in each format: its setting, and the types that it spells. */
export const SAMPLES = Object.entries({
  "points.csv": [
    "facility-location",
    [
      [8.54, 47.37],
      [-46.63, -23.55],
      [-21.94, 64.15],
      [-4.42, 36.72],
    ],
  ],
  "checkins.txt": [
    "facility-location",
    [
      [-97.75, 30.25],
      [-97.5, 30.5],
      [45.25, -12.125],
    ],
  ],
  "points.geojson": [
    "facility-location",
    [
      [8.54, 47.37],
      [-46.63, -23.55],
      [-21.94, 64.15],
    ],
  ],
  "matrix.csv": [
    "scheduling",
    [
      [12.5, 3.25, 1040.75],
      [7.5, 9, 22.25],
      [30, 0.5, 18],
    ],
  ],
  "braun.0": [
    "scheduling",
    [
      [12.5, 3.25, 1040.75],
      [7.5, 9, 22.25],
    ],
  ],
  "fanjul.txt": [
    "scheduling",
    [
      [12, 3, 40],
      [7, 9, 22],
    ],
  ],
  "ranks.toi": [
    "house-allocation",
    [
      [0.5, 0, 1, 0.5],
      [0.5, 0, 1, 0.5],
      [0, 1, 0, 0],
    ],
  ],
  "legacy.soi": [
    "house-allocation",
    [
      [0.5, 0, 1],
      [0.5, 0, 1],
      [0, 1, 0],
    ],
  ],
  "all-no.cat": [
    "house-allocation",
    [
      [0, 0, 0],
      [0.5, 0, 0],
      [0, 1, 0],
    ],
  ],
  "real-good-past-the-count.txt": [
    "combinatorial",
    [
      { kind: "xor", bids: [{ items: [0, 2], value: 5 }] },
      {
        kind: "xor",
        bids: [
          { items: [1, 2], value: 5 },
          { items: [0, 1], value: 1 },
        ],
      },
    ],
  ],
  "bids.cats": [
    "combinatorial",
    [
      {
        kind: "xor",
        bids: [
          { items: [0, 1], value: 10.5 },
          { items: [2], value: 7.25 },
        ],
      },
      { kind: "xor", bids: [{ items: [1], value: 4 }] },
    ],
  ],
  "steps.json": [
    "multi-unit",
    [
      [
        [2, 3.5],
        [6, 8],
      ],
      [[5, 6.25]],
    ],
  ],
}).map(([name, [setting, types]]) => ({ name, setting, types, text: readText(ROOT, "test/fixtures/formats", name) }));

/** Reads text or bytes as a file with a name that gives no hint of its format. */
export function readAs(setting, content, options = {}) {
  const { periods, ...read } = parseInstanceFile(decode("data", Buffer.from(content)), options, findSetting(setting));
  return periods ? { ...read, periods: periods.labels.map((label, at) => ({ label, ...periods.marketAt(at) })) } : read;
}

/** The advice that a file records for a market with these sizes and names, and the warnings about it. */
export async function readAdvice(name, file, { agents = 2, size = 2, names, params = {} } = {}) {
  const { definition, files } = findSetting(name);
  const setting = definition.create({ agents, size, options: definition.options.parse({}) });
  const warnings = [];
  const instances = { setting, next: () => ({ setting, names }) };
  const run = {
    instances,
    rounds: 1,
    options: {},
    allNames: async () => [names ?? {}],
    warn: (text) => warnings.push(text),
  };
  return { recorded: await recordedAdvice(file, files, params, run), warnings };
}
