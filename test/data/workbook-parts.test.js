/** What a workbook may hold beside plain cells, and dates that are the same in every time zone. */
import { afterEach, describe, expect, test, vi } from "vitest";
import { sourceOf } from "../../src/data/source.ts";
import { decode } from "../../src/data/text.ts";
import { parseInstanceFile } from "../../src/scenario/instance-file.ts";
import { findSetting } from "../../src/scenario/lookup.ts";
import { workbookOf } from "../support/workbook.js";

const read = async (bytes, options = {}) =>
  parseInstanceFile(await sourceOf(decode("data", Buffer.from(bytes))), options, findSetting("facility-line"));

const inSheet = (pattern, replacement) => (parts) => ({
  "xl/one.xml": parts["xl/one.xml"].replace(pattern, replacement),
});

/** Puts a sheet of this kind, with the same cells, before the workbook's own. */
const withSheet = (kind, state) => (parts) => ({
  "xl/workbook.xml": parts["xl/workbook.xml"].replace("<sheets>", `$&<sheet name="Two" state="${state}" r:id="two"/>`),
  "xl/_rels/workbook.xml.rels": parts["xl/_rels/workbook.xml.rels"].replace(
    "<Relationships>",
    `$&<Relationship Id="two" Type="t/${kind}" Target="one.xml"/>`,
  ),
});

const PEAKS = [
  ["name", "position"],
  ["a", 3],
  ["b", 4],
];

test.each([
  ["a chart sheet", withSheet("chartsheet", "visible")],
  ["a hidden sheet", withSheet("worksheet", "veryHidden")],
  ["rows and cells without addresses", inSheet(/ r="\w+"/g, "")],
])("a workbook may have %s", async (_, edit) =>
  expect((await read(workbookOf(PEAKS, { edit }))).types).toEqual([3, 4]),
);

test.each([
  ["a second sheet", withSheet("worksheet", "visible"), "instances.sheet"],
  ["a far-off cell", inSheet("</sheetData>", '<row r="900000"><c r="WWW900000"><v>1</v></c></row>$&'), "900000"],
])("%s is refused", (_, edit, words) => expect(read(workbookOf(PEAKS, { edit }))).rejects.toThrow(words));

describe.each(["UTC", "Pacific/Kiritimati", "America/Los_Angeles"])("in %s", (zone) => {
  afterEach(() => vi.unstubAllEnvs());
  const day = (value) => ({ value, format: "yyyy-mm-dd hh:mm" });
  const sheet = (date, time, book) =>
    workbookOf(
      [
        ["day", "at", "position"],
        [date, time, 1],
      ],
      book,
    );

  // Day 36,526 is 1 January 2000, and is day 35,064 where the count starts in 1904.
  // biome-ignore format: a case a line
  test.each([
    ["a day's number", sheet(day(36526.5), null), "day", "2000-01-01T12"],
    ["a count from 1904", sheet(day(35064.25), null, { properties: '<workbookPr date1904="true"/>' }), "day", "2000-01-01T06"],
    ["an ISO cell", sheet({ xml: 't="d"><v>2000-01-01T00:30:00</v>' }, null), "day", "2000-01-01T00"],
    ["a date and a time of day", sheet(day(36526), { value: 0.75, format: "h:mm" }), ["day", "at"], "2000-01-01T18"],
    ["text", "day,position\n1 Jan 2000 23:59,1", "day", "2000-01-01T23"],
    ["a Unix time", "day,position\n946684800,1", "day", "2000-01-01T00"],
  ])("%s keeps its hour", async (_, bytes, by, label) => {
    vi.stubEnv("TZ", zone);
    expect(new Date(0).getTimezoneOffset() === 0).toBe(zone === "UTC");
    expect((await read(bytes, { by, every: "hour" })).periods.labels).toEqual([label]);
  });
});
