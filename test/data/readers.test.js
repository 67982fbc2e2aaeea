import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { decode } from "../../src/data/text.ts";
import { parseInstanceFile } from "../../src/scenario/instance-file.ts";
import { findSetting } from "../../src/scenario/lookup.ts";
import { readAs, SAMPLES } from "../support/formats.js";

const utf16 = (text) => Buffer.from(text, "utf16le");

const SAVED_AS = {
  "plain UTF-8": (text) => text,
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "UTF-16, big-endian": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 without a mark": utf16,
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "CR alone": (text) => text.replaceAll("\n", "\r"),
  gzip: gzipSync,
  "gzipped UTF-16 with CRLF": (text) => gzipSync(utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`)),
  "blank lines": (text) => `\n${text.replaceAll("\n", "\n\n")}`,
  "stray spaces": (text) => text.replaceAll("\n", "  \n "),
  "no last line end": (text) => text.trimEnd(),
  "a typographic minus": (text) => text.replace(/(?<!\d)-(?=\d)/g, "\u2212"),
};

describe.each(SAMPLES)("$name", ({ setting, text, types }) => {
  test.each(Object.keys(SAVED_AS))("%s", (way) => expect(readAs(setting, SAVED_AS[way](text)).types).toEqual(types));
});

const delimited = (mark) => (text) => text.replace(/"[^"]*"|,/g, (piece) => (piece === "," ? mark : piece));
const european = (text) => delimited(";")(text).replaceAll(".", ",");

const EXPORTED_WITH = {
  tabs: delimited("\t"),
  semicolons: delimited(";"),
  "semicolons and decimal commas": european,
  "tabs and decimal commas": (text) => delimited("\t")(text).replaceAll(".", ","),
  "quoted decimal commas": (text) => text.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"'),
  "a sep= line": (text) => `sep=;\n${european(text)}`,
  "a title": (text) => `Survey of 2024\n\n${text}`,
  "a title padded with commas": (text) => `Survey of 2024,,,\n,,,\n${text}`,
  "rows of bare delimiters": (text) => text.replaceAll("\n", "\n,,,\n"),
  "upper case": (text) => text.toUpperCase(),
  "spaces around cells": delimited(" , "),
  "a trailing delimiter": (text) => text.replaceAll("\n", ",\n"),
  "every cell quoted": (text) => text.replace(/"[^"]*"|[^,\n]+/g, (cell) => (cell[0] === '"' ? cell : `"${cell}"`)),
  "thousands set off": (text) => european(text).replace("1040", "1.040"),
};

describe.each(SAMPLES.filter(({ name }) => name.endsWith(".csv")))(
  "$name exported with",
  ({ setting, text, types }) => {
    test.each(Object.keys(EXPORTED_WITH))("%s", (way) =>
      expect(readAs(setting, EXPORTED_WITH[way](text)).types).toEqual(types),
    );
  },
);

const [POINTS, TIMES, HOUSES, BIDS] = ["facility-location", "scheduling", "house-allocation", "combinatorial"];
const PAIR = [
  [1, 2],
  [3, 4],
];

test.each([
  [POINTS, "1,2\n3,4", {}],
  [POINTS, "1 2\n3   4", {}],
  [POINTS, "Y,X\n2,1\n4,3", {}],
  [POINTS, "id,lat,lng\n7,2,1\n8,4,3", {}],
  [POINTS, "a,North,East\nu,2,1\nv,4,3", { columns: ["east", "north"] }],
  [POINTS, "9,2,1\n9,4,3", { columns: [2, 1] }],
  [TIMES, "1,2\n3,4", {}],
  [TIMES, "a,b\n1,2\n3,4", {}],
  [TIMES, "m,1,2\nn,3,4", {}],
  [TIMES, ",0,1\n0,1,2\n1,3,4", {}],
  [TIMES, "id,a,b\n17,1,2\n18,3,4", {}],
  [TIMES, '"a","b"\n"1",1,2\n"2",3,4', {}],
  [TIMES, "a,b,Machine,Notes\n1,2,old,\n3,4,new,ask first", {}],
  [TIMES, "name,a,b\nm,1,2\nn,3,4\nTotal,4,6", { skipInvalid: true }],
  [POINTS, "pickup_latitude,pickup_longitude\n2,1\n4,3", {}],
  [POINTS, "pred_y,pred_x\n2,1\n4,3", {}],
  [HOUSES, ",student_id,A,B\n0,101,1,2\n1,102,3,4", {}],
  [HOUSES, '"","student","A","B"\n"1",101,1,2\n"2",102,3,4', {}],
  [HOUSES, "Name,ID,A,B\nAnn,101,1,2\nBo,102,3,4", {}],
  [TIMES, ",Unnamed: 0,a,b\n0,0,1,2\n1,1,3,4", {}],
  [TIMES, ",M,a,b\n,x,1,2\n,y,3,4", {}],
  [TIMES, "5,6\n1,2\n3,4", { header: true }],
  [TIMES, "5,1,2\n6,3,4", { labels: true }],
  [TIMES, "1\n3\n2\n4", { agents: 2 }],
  [HOUSES, "1.000;2.000\n3.000;4.000", { decimal: "." }],
])("%s reads %j with %j", (setting, text, options) => expect(readAs(setting, text, options).types).toEqual(PAIR));

test.each([
  [POINTS, "x,y\n1,2\n\n3,abc", /data, line 4, column 2 \("y"\).*"abc"/],
  [POINTS, "x,y\n1,2\n,4", /line 3, column 1.*an empty cell/],
  [POINTS, "x,y\n1,2\n3", /line 3, column 2.*an empty cell/],
  [POINTS, "x,y\n1,NaN\n3,4", /line 2, column 2.*"NaN"/],
  [POINTS, "x,y\n1,2\n1e-999,4", /line 3, column 1.*"1e-999"/],
  [POINTS, "x,y\n1,2\n0x10,4", /line 3, column 1.*"0x10"/],
  [POINTS, "x,y\n1,2\n3,5,4,5", /line 3, column 3.*expected 2 cells/],
  [POINTS, 'n,x,y\n"two\nlines",1,2\nb,3,?', /line 4, column 3/],
  [POINTS, 'x,y\n1,2\n"3,4', /line 3.*quote/],
  [POINTS, "a,b,c\n1,2,3", /cannot tell which.*instances\.columns/],
  [POINTS, "x,y,lon,lat\n1,2,3,4", /could be the coordinates/],
  [POINTS, "x;y\n1.250;2.500", /line 2, column 1.*ambiguous.*instances\.decimal/],
  [POINTS, "x;y\n1,5;2.5", /line 2, column 2.*decimal mark/],
  [POINTS, "x,y\n", /no row of numbers/],
  [POINTS, " \n", /empty/],
  [POINTS, '{"type":"Feature","geometry":null}', /geometry/],
  [POINTS, '{"type":"Point",\n"coordinates":[1,]}', /line 2.*not valid JSON/],
  [TIMES, "1,2\n3,-4", /line 2, column 2.*at least 0.*"-4"/],
  [TIMES, "1,2,3\n4,5\n6,7,8", /line 2, column 3.*empty/],
  [TIMES, "1,n/a\n3,4", /line 1, column 2.*"n\/a"/],
  [TIMES, "a,b\n1,oops\n3,oops", /line 2, column 2.*"oops"/],
  [TIMES, "name,a,b\nm,1,2\nn,3,4\nTotal,4,6", /line 4, column 1.*"Total" sums up/],
  [TIMES, "a,b,Sum\n1,2,3\n3,4,7", /line 1.*"Sum" sums up/],
  [POINTS, "n,x,y\nm,1,2\nn,3,4\nAverage,2,3", /line 4, column 1.*"Average" sums up/],
  [TIMES, "machine,a,b,All\nm,1,2,3\nn,3,4,7\nAll,4,6,10", /line 1.*"All" sums up/],
  [TIMES, "machine,a,b\nm,1,2\nn,3,4\n,4,6", /line 4: this row sums up/],
  [TIMES, "a,,b\n1,,2\n3,,4", /line 2, column 2.*empty/],
  [HOUSES, "S,a,b\nx,50%,50%\ny,20%,80%", /line 2, column 2.*"50%"/],
  [TIMES, "1\n2\n3\n4", /instances\.agents/],
  [TIMES, "2 2 0\n1\n2\n3", /need 4 times.*has 3/],
  [TIMES, "1 2 1\n2\n0 5 0 6", /line 3, column 3.*twice/],
  [TIMES, "9999999 9999999 0\n1", /limit of 25,000,000 matrix cells/],
  [HOUSES, "# NUMBER ALTERNATIVES: 2\n1: 1,3", /line 2.*from 1 to 2.*"3"/],
  [HOUSES, "# NUMBER ALTERNATIVES: 2\n1: 1,1", /line 2.*twice/],
  [HOUSES, "# NUMBER ALTERNATIVES: 2\n# NUMBER VOTERS: 5\n1: 1", /cut off/],
  [HOUSES, "# NUMBER ALTERNATIVES: 2\n999999999999: 1", /limit/],
  [BIDS, "goods 2\n0 -nan 1 #", /line 2, column 2.*"-nan"/],
  [BIDS, "goods 2\n0 5 1", /line 2.*ends with #/],
  [BIDS, "goods 2\nbids 3\n0 5 1 #", /cut off/],
])("%s refuses %j", (setting, text, message) => {
  expect(() => readAs(setting, text)).toThrow(
    expect.objectContaining({ name: "InputError", message: expect.stringMatching(message) }),
  );
});

test("rows are dropped only under skipInvalid, and are counted", () => {
  expect(readAs(POINTS, "x,y\n1,2\n,9\nn/a,9\n3,4", { skipInvalid: true })).toMatchObject({ types: PAIR, skipped: 2 });
});

test.each([
  ["0,1,2\n5,7,9", "header", /line 1: this row counts from 0/],
  ["Matrikel,a\n101,5\n102,2\n103,7", "labels", /column 1 counts up/],
])("%j may be numbered, and gets a warning until %s is set", (text, key, warning) => {
  expect(readAs(TIMES, text).warnings).toEqual([expect.stringMatching(warning)]);
  for (const choice of [true, false]) expect(readAs(TIMES, text, { [key]: choice }).warnings).toEqual([]);
});

test("a CATS good past the stated count widens the auction, with a warning", () => {
  expect(readAs(BIDS, "goods 2\n0 5 1 2 7 #")).toMatchObject({
    stated: { items: 3 },
    warnings: [expect.stringContaining("line 2")],
  });
});

test.each([
  ["in an earlier bid", "0 5 2 0 #\n1 4 1 2 #\n2 3 0 2 #", [[[2, 0]], [[1, 2]], [[0, 2]]]],
  ["alone in a later bid", "0 5 0 2 #\n1 4 1 2 #\n2 3 2 #", [[[0, 2]], [[1, 2]], [[2]]]],
])("a CATS good that is real %s ties no bids together", (_, bids, bundles) => {
  const { types, stated } = readAs(BIDS, `goods 2\n${bids}`);
  expect([stated.items, types.map((type) => type.bids.map((bid) => bid.items))]).toEqual([3, bundles]);
});

describe("PrefLib's categories", () => {
  const read = (name, header, ballots) =>
    parseInstanceFile(
      { name, text: `# NUMBER ALTERNATIVES: 3\n${header}\n${ballots}` },
      {},
      findSetting("house-allocation"),
    );

  test.each([
    ["bids.CAT", "", [0.5, 0, 0]],
    ["bids", "# data type: CAT", [0.5, 0, 0]],
    ["bids.toi", "# NUMBER CATEGORIES: 3", [0.5, 0, 0]],
    ["bids", "# CATEGORY NAME 1: Yes\n# CATEGORY NAME 2: Maybe\n# CATEGORY NAME 3: No", [0.5, 0, 0]],
    ["bids.cat", "# DATA TYPE: toi", [1, 0.5, 0]],
  ])("are told from a ranking in %s with %j", (name, header, values) => {
    expect(read(name, header, "1: {},1,2").types).toEqual([values]);
  });

  test("an only category is worth 1", () => {
    expect(read("a.cat", "", "1: {1,3}\n1: {}").types.flat()).toEqual([1, 0, 1, 0, 0, 0]);
  });

  test("too many are refused, and too few get a warning", () => {
    expect(() => read("a", "# NUMBER CATEGORIES: 2", "1: 1,2,3")).toThrow("line 3: expected 2 categories, got 3");
    expect(read("a", "# NUMBER CATEGORIES: 3", "1: 1,2")).toMatchObject({
      types: [[1, 0.5, 0]],
      warnings: [expect.stringContaining("line 3: this has 2 of the 3 categories")],
    });
  });
});

test("a table with too many rows is refused before it is parsed", () => {
  expect(() => readAs(POINTS, "1,2\n".repeat(10_100_000))).toThrow("limit of 10,000,000 rows");
});

test("Windows-1252 is not Latin-1", () => expect(decode("data", Buffer.from([0x80, 0x96, 0x31])).text).toBe("€–1"));

test("the size limit holds after unzipping too, and a cut-off archive is refused", () => {
  const zipped = gzipSync("1,2\n".repeat(2 ** 19));
  expect(() => decode("data", zipped, 2 ** 20)).toThrow(/limit of 1 MB once unzipped/);
  expect(() => decode("data", zipped.subarray(0, 40))).toThrow(/damaged or cut off/);
});
