import type { Inspection } from "../../analysis/inspect.js";
import type { SettingViews } from "../../core/picture.js";
import { isList } from "../../core/plain.js";
import { counted } from "../../core/text.js";
import { textTable, wrapped } from "./text-table.js";
import { typeText, valueText } from "./value-text.js";

const MOST_COLUMNS = 6;
const MOST_PERIODS = 6;

/** Enough to check a number against the file. */
const DIGITS = 8;

/** A column for each named thing, where a type is a number for each. Otherwise a type stands in one cell. */
function previewRows({ preview, names }: Inspection, views: SettingViews): string[][] {
  const { agents = [], parts = [] } = names;
  const nameOf = (agent: number): string => valueText(agents[agent] || agent, DIGITS, 24);
  const rows = preview.filter(isList).filter((type) => type.length === parts.length && type.every(Number.isFinite));
  if (rows.length < preview.length)
    return [
      ["agent", "type"],
      ...preview.map((type, agent) => [nameOf(agent), typeText(views, type, { digits: DIGITS, most: 52, names })]),
    ];
  const cellsOf = (values: readonly unknown[]): string[] => [
    ...values.slice(0, MOST_COLUMNS).map((value) => valueText(value, DIGITS, 12)),
    ...(values.length > MOST_COLUMNS ? ["…"] : []),
  ];
  return [["agent", ...cellsOf(parts)], ...rows.map((type, agent) => [nameOf(agent), ...cellsOf(type)])];
}

const restText = (count: number, noun: string): string =>
  count > 0 ? `  and ${counted(count, `more ${noun}`)}\n` : "";

function periodsText(periods: NonNullable<Inspection["periods"]>): string {
  const rows = periods.slice(0, MOST_PERIODS).map(({ period = "", agents }) => [period, String(agents)]);
  const table = textTable([["period", "agents"], ...rows], "  ") + restText(periods.length - MOST_PERIODS, "period");
  return `${table}\n${wrapped(`The first period, ${periods[0].period}, has these agents:`)}`;
}

export function inspectionText(inspection: Inspection, views: SettingViews): string {
  const { description, periods, agents, preview } = inspection;
  return [
    wrapped(`${description}.`),
    "\n",
    periods ? periodsText(periods) : "",
    textTable(previewRows(inspection, views), "  "),
    restText(agents - preview.length, "agent"),
  ].join("");
}
