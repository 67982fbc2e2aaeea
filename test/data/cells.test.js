/** A cell keeps its meaning, a guess weighs its candidates, and a key is suggested only if it works. */
import { describe, expect, test } from "vitest";
import { sourceOf } from "../../src/data/source.ts";
import { decode } from "../../src/data/text.ts";
import { readWorkbook } from "../../src/data/workbook/workbook.ts";
import { parseInstanceFile } from "../../src/scenario/instance-file.ts";
import { findSetting } from "../../src/scenario/lookup.ts";
import { readAs } from "../support/formats.js";
import { range, roundsOf, scratch } from "../support/helpers.js";
import { workbookOf } from "../support/workbook.js";

const [HOUSES, JOBS, ITEM, LINE] = ["house-allocation", "scheduling", "single-item", "facility-line"];

/** Rows are set apart by slashes with spaces around them. */
const read = (setting, rows, options) => readAs(setting, rows.replaceAll(" / ", "\n"), options);

const readSheet = async (setting, rows, book, options = {}) =>
  parseInstanceFile(await sourceOf(decode("data", workbookOf(rows, book))), options, findSetting(setting));

describe("a workbook", () => {
  // biome-ignore format: a case a line
  test.each([
    ["a number beside a decimal comma", [["position"], ["3,5"], [2.125]], {}, [3.5, 2.125]],
    ["a unit in a format", [["position"], [{ value: 3, format: '0.0 "days"' }]], {}, [3]],
    ["a merged title and a merged number", [["Peaks"], ["name", "position"], ["a", 3], ["b"]], { merged: ["A1:B1", "B3:B4"] }, [3, 3]],
    ["a formula with its value", [["position"], [{ xml: "><f>1+1</f><v>2</v>" }]], {}, [2]],
    ["an error in a column that is not read", [["position", "notes"], [1, { xml: 't="e"><v>#N/A</v>' }]], {}, [1]],
  ])("reads %s", async (_, rows, book, types) => expect(await readSheet(LINE, rows, book)).toMatchObject({ types, warnings: [] }));

  // biome-ignore format: a case a line
  test.each([
    [HOUSES, [["Name", "First choice"], ["a", { xml: 't="e"><v>#REF!</v>' }]], {}, /cell B2.*#REF!/],
    [JOBS, [["Job", "M1", "M2"], ["a", { value: 0.5, format: "h:mm" }, 1]], {}, /cell B2.*time of day 12:00:00/],
    [LINE, [["position"], [{ xml: "><f>1+1</f><v>0</v>" }]], { properties: '<calcPr fullCalcOnLoad="1"/>' }, /cell A2.*no saved value/],
    [LINE, [["position"], [1]], { merged: ["A2:XFD1048576"] }, /XFD1048576.*limit/],
  ])("is refused at the cell: %s %j", (setting, rows, book, words) => expect(readSheet(setting, rows, book)).rejects.toThrow(words));

  test("has its hidden rows read, with a warning", async () =>
    expect(await readSheet(LINE, [["position"], [1], [2]], { hidden: [3] })).toMatchObject({
      types: [1, 2],
      warnings: [expect.stringContaining("line 3: hidden rows")],
    }));

  test("is held to the limit once it is unzipped", () => {
    const bytes = workbookOf([["x".repeat(2 ** 20)]]);
    expect(() => readWorkbook({ name: "big", bytes }, undefined, 2 ** 20)).toThrow("1 MB once unzipped");
  });
});

// biome-ignore format: a case a line
test.each([
  [ITEM, "bidid,bidder,max_bid / 1,a,48.5 / 2,b,61", {}, [48.5, 61]],
  [ITEM, "bid,bidder,value / 1,a,4 / 2,b,6", {}, [4, 6]],
  [HOUSES, '[{"name":"a","101":5,"7":3},{"name":"b","101":2,"7":4}]', {}, [[5, 3], [2, 4]]],
  [HOUSES, '[{"name":"a","choices":["x, y","z"]},{"name":"b","choices":["z"]}]', {}, [[1, 0], [0, 1]]],
  [HOUSES, "id,tutor,course,rank / 1,a,x,1 / 2,a,y,2 / 3,b,y,1 / 4,b,x,2", {}, [[1, 0], [0, 1]]],
  [HOUSES, "Name,First choice,Second choice / ,Response,Response / P,x,y / Q,y,x", {}, [[1, 0], [0, 1]]],
  [HOUSES, "Q1,Q2,Q3 / Who?,Best?,Next? / P,x,y / Q,y,x", { layout: "choices", columns: ["Q2", "Q3"] }, [[1, 0], [0, 1]]],
  [HOUSES, "Kid,Slot A,Slot B / P,x,y / Q,y,x", { layout: "choices", header: 1 }, [[1, 0], [0, 1]]],
  [HOUSES, "Camper,1st,2nd / P,x,y / Q,y,x", { layout: "choices" }, [[1, 0], [0, 1]]],
  [HOUSES, "Camper,1.0,2.0 / P,x,y / Q,y,x", { layout: "choices" }, [[1, 0], [0, 1]]],
  [HOUSES, "Name,First choice,Second choice / {'Id': 1},{'Id': 2},{'Id': 3} / P,x,y / Q,y,x", {}, [[1, 0], [0, 1]]],
  [HOUSES, 'Name,First choice,Second choice,ok / "{""a"":1}","{""b"":1}","{""c"":1}",yes / P,x,y,yes / Q,y,x,no', {}, [[1, 0], [0, 1]]],
  [ITEM, '{"bidder":9007199254740992.0,"bid":3} / {"bidder":9007199254740993.0,"bid":4}', { repeats: "max" }, [3, 4]],
  [ITEM, "bidder;bid / a;980,5 / b;1.125", {}, [980.5, 1125]],
  [HOUSES, "Kid,10,20 / P,x,y / Q,y,x", { layout: "choices" }, [[1, 0], [0, 1]]],
  [ITEM, "bid_pk,bidder_fk,bid_sum / 1,5,48.5 / 2,6,61", {}, [48.5, 61]],
  [ITEM, "bid_seq,bidder,sum / 1,a,48.5 / 2,b,61", {}, [48.5, 61]],
  [HOUSES, ",0,1 / 0,x,y / 1,y,x", { layout: "choices" }, [[1, 0], [0, 1]]],
])("%s reads %s", (setting, rows, options, types) => expect(read(setting, rows, options)).toMatchObject({ types, warnings: [] }));

test.each([
  [ITEM, "bid,bidder,amount / 1,a,48.5 / 2,b,61", {}, "instances.columns: {value: amount}"],
  [ITEM, "bidder;bid / a;3,5 / b;1.125", {}, '"1.125" is read as 1125'],
  [HOUSES, "shift_code,nurse_id,score / e,a,3 / l,a,2 / e,b,1 / l,b,5", {}, '{agent: "nurse_id", item: "shift_code"}'],
  [HOUSES, "Name,x,y / P,5,3 / Capacity,2,1", {}, "instances.capacities"],
  ["combinatorial", "bidder,package,contents,amount / a,1,n s,30 / b,2,s,20", {}, "only names a bundle"],
  [ITEM, "bidder,bid / 1.5E+18,3", {}, "lost digits"],
  [HOUSES, "Kid,Slot A,Slot B / P,x,y / Q,y,x", { layout: "choices" }, "instances.header: 1"],
  [HOUSES, "1,P,x,y / 2,Q,y,x / 3,R,x,y", { layout: "choices" }, "instances.columns: [2, 3]"],
  [HOUSES, "P,2,17,9,x,y / Q,1,18,8,y,x", { layout: "choices" }, "numbers in column 2, 3, 4 are left out"],
  [HOUSES, "P,Ash,1,2 / Q,Elm,2,1", { layout: "choices" }, "names in column 2 are left out"],
  [HOUSES, "TA,Course,Preference / a,x,1 / a,y,2 / b,x,2 / b,y,1", {}, "instances.cells: ranks"],
  [JOBS, "Job,M1,M2 / cut,slow,fast / weld,1,2", {}, "line 1 could be it too"],
  ["facility-location", "EDGE_WEIGHT_TYPE: EXPLICIT / DISPLAY_DATA_SECTION / 1 3 4", {}, "display coordinates"],
])("%s doubts %s", (setting, rows, options, words) =>
  expect(read(setting, rows, options).warnings.join()).toContain(words),
);

test.each([
  [ITEM, "bid_id,auction_id / 1,3 / 2,4", "instances.columns"],
  [ITEM, "bidder,bid amount,bid price / a,1,2", /differ.*\{value: "bid amount"\}.*\{value: "bid price"\}/],
  ["combinatorial", "bidder,package_id,value / a,1,30", "gives the items"],
  [HOUSES, "Name,First choice / P,x / Name,First choice / Q,y", /line 3.*repeats the header.*skipInvalid/],
  [HOUSES, "Name,A,B / P,NA,NA / Q,1,5", "line 2"],
  [HOUSES, '{"a":{"x":1,"y":2},"b":{"x":3,"y":1}}', "which keys are the rows"],
])("%s refuses %s", (setting, rows, words) => expect(() => read(setting, rows)).toThrow(words));

test("a key that would not help is not suggested", () => {
  const rows = "name,x,y / a,1,2 / b,3,4 / c,oops,1";
  expect(() => read("facility-location", rows)).toThrow("skipInvalid");
  // Without its bad row, the log still needs `repeats`.
  expect(() => read(ITEM, "bidder,bid / a,1 / a,2 / b,oops")).toThrow(/skipInvalid: true. Then set instances.repeats/);
  const file = `${scratch({ "t.csv": "Machine,a,b\nold,1,2\nnew,oops,4\n" })}/t.csv`;
  // Without its bad row, this market would have one machine.
  return expect(roundsOf({ setting: JOBS, instances: { file } })).rejects.toThrow(/got "oops"$/);
});

test.each([
  ["hour", ["2019030408", "201903050915", "20190306101500"], ["2019-03-04T08", "2019-03-05T09", "2019-03-06T10"]],
  ["hour", ["20220503T2359+0200", "2020-01-31T09"], ["2020-01-31T09", "2022-05-03T21"]],
  ["day", ["2020-060", "2020W011", "0099-01-31"], ["0099-01-31", "2019-12-30", "2020-02-29"]],
  ["year", ["2020-W01"], ["2020"]],
  [undefined, ["2020-Q1", "Q4 2019"], ["Q4 2019", "2020-Q1"]],
  [undefined, ["14:00", "9:05"], ["9:05", "14:00"]],
  [undefined, ["1/31/2020", "12/30/2019"], ["12/30/2019", "1/31/2020"]],
  [undefined, ["9007199254740993", "9007199254740992"], ["9007199254740992", "9007199254740993"]],
])("every %s of %j", (every, dates, labels) => {
  const { periods } = read(LINE, `when,position / ${dates.map((date) => `${date},1`).join(" / ")}`, {
    by: "when",
    every,
  });
  expect(periods.map(({ label }) => label)).toEqual(labels);
});

test("PrefLib's names go by their ids", () => {
  const text = "# NUMBER ALTERNATIVES: 2 / # ALTERNATIVE NAME 2: b / # ALTERNATIVE NAME 1: a / 1: 1,2";
  expect(read(HOUSES, text).names.parts).toEqual(["a", "b"]);
});

test("houses that differ by period take memory for their own periods alone", () => {
  const rows = range(6000).map((week) => `${week},ann,h${week},1`);
  const { periods, warnings } = read(HOUSES, `week,agent,item,value / ${rows.join(" / ")}`, { by: "week" });
  expect(periods.at(-1)).toMatchObject({ types: [[1]], names: { parts: ["h5999"] } });
  expect(warnings).toEqual([expect.stringContaining("only the houses that its own rows name")]);
});

test("text that a oneOf lists stays text", async () => {
  const choices = { oneOf: ["3.1", "3.10", "007", 7] };
  const setting = { name: "versions", sense: "welfare", type: choices, outcome: choices, value: () => 1 };
  const file = `${scratch({ "t.csv": "name,type\na,3.10\nb,007\nc,3.1\nd,7\n" })}/t.csv`;
  const [{ types }] = await roundsOf({ setting, rounds: 1, instances: { file } });
  expect(types).toEqual(["3.10", "007", "3.1", 7]);
});
