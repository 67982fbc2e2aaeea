import { join } from "node:path";
import { expect, test } from "vitest";
import { readAdvice } from "../support/formats.js";
import { roundsOf, scratch } from "../support/helpers.js";

const FORM = "Name,First choice,Second choice\nOda,Kiln,Loom\nPim,Kiln,Loom\nRui,Kiln,Loom\nSam,Loom,Kiln\n";

async function play(capacities, table = "") {
  const folder = scratch({ "form.csv": FORM, "seats.csv": table });
  const warnings = [];
  const instances = { file: join(folder, "form.csv"), capacities: capacities ?? join(folder, "seats.csv") };
  const scenario = { setting: "house-allocation", rounds: 1, instances, mechanisms: ["optimal"] };
  const [{ types, lanes }] = await roundsOf(scenario, { warn: (text) => warnings.push(text) });
  return { first: types[0], optimum: lanes[0].measures.optimum, warnings };
}

test.each([
  [2, "", [1, 1, 0, 0], 3, []],
  [{ kiln: 3, Loom: 1 }, "", [1, 1, 1, 0], 4, []],
  [{ Kiln: 0, Loom: 2 }, "", [0, 0], 1, []],
  [{ Kiln: 2 }, "", [1, 1, 0], 3, ["has one seat"]],
  [{ Kiln: 1, Loom: 1, Forge: 2 }, "", [1, 0, 0, 0], 2, ["nobody in the file names"]],
  [undefined, "Kiln,3\nLoom,1", [1, 1, 1, 0], 4, []],
  [undefined, "id;Min;Seats;Project;Tutor\n1;1;1;Loom;Al\n2;1;3;Kiln;Bo", [1, 1, 1, 0], 4, []],
])("capacities %j %j", async (capacities, table, first, optimum, words) =>
  expect(await play(capacities, table)).toEqual({
    first,
    optimum,
    warnings: words.map((word) => expect.stringContaining(word)),
  }),
);

test.each([
  [{ Klin: 2, Loom: 2 }, "", 'no house "Klin". Did you mean "Kiln"?'],
  [1.5, "", "instances.capacities"],
  [1e9, "", "past the limit"],
  [undefined, "Project,Seats\nKiln,2.5", /line 2, column 2.*whole number/],
  [undefined, "Project,Seats\nKiln,n/a\nLoom,1", /line 2, column 2.*"n\/a"/],
  [undefined, "Project,Seats", "no row of numbers"],
  [undefined, "Kiln,2\nkiln,3", "line 1 has already"],
  [undefined, "Project,a,b\nKiln,2,3", "gives its capacity"],
])("capacities %j %j are refused", (capacities, table, words) =>
  expect(play(capacities, table)).rejects.toThrow(words),
);

test("capacities stand beside given types too", async () => {
  const [{ types }] = await roundsOf({
    setting: "house-allocation",
    rounds: 1,
    instances: { types: [[1, 2]], capacities: 2 },
  });
  expect(types).toEqual([[1, 1, 2, 2]]);
});

async function advise(text) {
  const names = { agents: ["Oda", "Pim", "Rui"], parts: ["Kiln", "Kiln", "Loom"] };
  const { recorded, warnings } = await readAdvice(
    "house-allocation",
    { name: "list", text },
    { agents: 3, size: 3, names },
  );
  return [recorded.map(({ advice }) => advice), warnings];
}

test.each([
  ["Student,Project\nRui,Kiln\noda,kiln", [1, null, 0], []],
  ["Rui,Kiln\nOda,Loom\nPim,", [2, null, 0], []],
  ["Year,Lab,Who\n2023,Loom,Pim", [null, 2, null], []],
  ['[{"student":"Pim","project":"Loom"}]', [null, 2, null], []],
  ["Zoe,Loom\nPim,Loom", [null, 2, null], ['"Zoe"']],
])("the advice %j goes by names", async (text, matching, words) =>
  expect(await advise(text)).toEqual([[matching], words.map((word) => expect.stringContaining(word))]),
);

test.each([
  ["Oda,Kiln\nPim,Klin", /line 2: there is no house "Klin". Did you mean "Kiln"/],
  ["Oda,Loom\nPim,Loom", /line 2: "Loom" has 1 seat/],
  ["Oda,Loom\nOda,Kiln", /line 2: line 1 has already placed "Oda"/],
  ["Student,Project\nZoe,Loom", "no row names one of the agents"],
])("the advice %j is refused", (text, words) => expect(advise(text)).rejects.toThrow(words));
