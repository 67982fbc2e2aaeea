import { munkres } from "munkres";
import { expect, test } from "vitest";
import { stream } from "../../src/core/random.ts";
import { bestAssignment } from "../../src/solvers/assignment.ts";
import { expectClose, range, total } from "../support/helpers.js";

const KINDS = {
  uniform: (random) => random(),
  "many ties": (random) => Math.floor(3 * random()),
  "mostly zero": (random) => (random() < 0.05 ? random() : 0),
  "common value": (random, _, column) => column + random(),
  products: (_, row, column) => row * column,
};

test.each(Object.keys(KINDS))(
  "the assignment of %s values agrees with the Hungarian method of another library",
  (kind) => {
    for (const [rows, columns] of [
      [1, 30],
      [30, 1],
      [15, 15],
      [40, 90],
      [90, 40],
      [120, 120],
    ]) {
      const random = stream(kind, rows, columns);
      const values = range(rows).map((row) => range(columns).map((column) => KINDS[kind](random, row, column)));
      const ours = [...bestAssignment(values)];
      expect(new Set(ours.filter((column) => column >= 0)).size).toBe(Math.min(rows, columns));
      const theirs = munkres(values.map((row) => row.map((value) => -value)));
      expectClose(
        total(ours.map((column, row) => values[row][column] ?? 0)),
        total(theirs.map(([row, column]) => values[row][column])),
        1e-12,
      );
    }
  },
);
