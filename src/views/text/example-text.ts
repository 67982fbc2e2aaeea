/** An example as tables: what each agent gets with the truth, and what it gets with the lie. */

import stringWidth from "string-width";
import { listOf } from "../../core/plain.js";
import { difference } from "../../core/ratio.js";
import { brief, counted, listed, printable } from "../../core/text.js";
import type { Example, ExampleAgent, Play } from "../rounds/example.js";
import { applicable, TERMINAL_WIDTH, textTable, wrapped } from "./text-table.js";
import { digitsToTellApart } from "./value-text.js";

export const LIAR_MARK = "(lies)";

interface PlayColumn {
  readonly title: string;
  cell(play: Play, row: number): string;
}

const playsOf = ({ truthful, lying }: Example): Play[] => (lying ? [truthful, lying] : [truthful]);

/** The columns that say something. Where agents are paid, their receipts are shown without a minus sign. */
function columnsOf(example: Example): PlayColumn[] {
  const { agents, truthful, lying = truthful } = example;
  const plays = playsOf(example);
  const payments = plays.flatMap((play) => play.payments);
  const arePaid = payments.every((payment) => payment <= 0);
  const digits = digitsToTellApart(
    agents.flatMap(({ isMarked }, row) => (isMarked ? [[truthful.utilities[row], lying.utilities[row]] as const] : [])),
  );
  const figures: (PlayColumn | false)[] = [
    plays.some(({ shares }) => shares.some((share) => share !== shares[0])) && {
      title: "gets",
      cell: (play, row) => play.shares[row],
    },
    payments.some((payment) => payment !== 0) && {
      title: arePaid ? "is paid" : "pays",
      cell: (play, row) => brief(arePaid ? 0 - play.payments[row] : play.payments[row], digits),
    },
    { title: "utility", cell: (play, row) => brief(play.utilities[row], digits) },
  ];
  return figures.filter((figure) => figure !== false);
}

/** The number stays, since the saved case and the explanations go by it. */
const labelOf = ({ agent, name }: ExampleAgent): string => (name ? `${agent} "${name}"` : String(agent));

function nameOf(one: ExampleAgent): string {
  const label = labelOf(one);
  if (one.isAlias) return `${one.agent} (alias)`;
  return one.report !== undefined ? `${label} ${LIAR_MARK}` : one.isMarked ? `${label} *` : label;
}

/** Who gains how much by a false name. The gain is that of both names together, which no one row shows. */
export function falseNameText({ agents }: Example, gain: number): string | undefined {
  const owner = agents.find(({ isMarked, isAlias }) => isMarked && !isAlias);
  const alias = agents.find(({ isAlias }) => isAlias);
  if (!owner || !alias) return undefined;
  return `agent ${labelOf(owner)} gains ${brief(gain, 3)} by also reporting as agent ${alias.agent}. It takes what both names win, and pays for both.`;
}

export const exampleNotes = ({ unlisted, chance, isNamed }: Example): string[] =>
  applicable([
    isNamed && "The names are the data file's, in its order. The numbers are the search's own.",
    unlisted > 0 && `The file has ${counted(unlisted, "more agent")}.`,
    chance,
  ]);

/** Who gains how much by the lie. */
export function gainsText({ agents, truthful, lying = truthful }: Example): string {
  const gainers = [...agents.entries()].filter(([, { isMarked }]) => isMarked);
  const names = listed(gainers.map(([, one]) => labelOf(one)));
  const gains = listed(gainers.map(([row]) => brief(difference(lying.utilities[row], truthful.utilities[row]), 3)));
  if (gainers.length === 1) return `agent ${names} gains ${gains} by lying.`;
  const honest = gainers.flatMap(([, { agent, report }]) => (report === undefined ? [agent] : []));
  const aside = honest.length > 0 ? `, in which ${listed(honest)} (*) can keep to the truth` : "";
  return `agents ${names} gain ${gains} by a joint lie${aside}.`;
}

/** The table of one of the example's plays. */
export function playRows(example: Example, play: Play): string[][] {
  const figures = columnsOf(example);
  const isLie = play === example.lying;
  return [
    ["agent", isLie ? "report" : "type", ...figures.map(({ title }) => title)],
    ...example.agents.map((agent, row) => [
      isLie || !example.lying ? nameOf(agent) : labelOf(agent),
      (isLie && agent.report) || agent.type,
      ...figures.map(({ cell }) => cell(play, row)),
    ]),
  ];
}

/** "a → b" where the lie changes a value. */
const change = (example: Example, cell: (play: Play) => string): string =>
  [...new Set(playsOf(example).map(cell))].join(" → ");

/** The column of types is never squeezed below this. */
const LEAST_TYPE_WIDTH = 24;
const MOST_FIGURE_WIDTH = 24;
const FACT_NAME_WIDTH = 9;

const widestLine = (text: string): number => Math.max(...text.split("\n").map((line) => stringWidth(line)));

/** A long value is cut short, unless the example has a lie, which might be in the part that is cut. */
function linesOf({ lying }: Example, text: string, width: number): string[] {
  if (stringWidth(text) <= width) return [text];
  const lines = wrapped(text, "", width - 2)
    .trimEnd()
    .split("\n");
  return lying || lines.length === 1 ? lines : [`${lines[0]} …`];
}

/** A long cell, such as a lottery's chances, takes a line for each alternative. */
const figureLines = (cell: string): string[] =>
  stringWidth(cell) > MOST_FIGURE_WIDTH ? cell.split(/ (?=or |→ )/) : [cell];

/** A report stands beside its type, or below it where the table would be too wide for a terminal. */
function agentsTable(example: Example, indent: string): string {
  const { agents, lying } = example;
  const figures = columnsOf(example);
  const titles = figures.map(({ title }) => title);
  const cells = (row: number): string[] => figures.map(({ cell }) => change(example, (play) => cell(play, row)));
  const beside = textTable(
    [
      ["agent", "type", "report", ...titles],
      ...agents.map((agent, row) => [nameOf(agent), agent.type, agent.report ?? "the same", ...cells(row)]),
    ],
    indent,
  );
  if (lying && widestLine(beside) <= TERMINAL_WIDTH) return beside;

  const table = (typeLines: (text: string) => string[]): string => {
    const body = agents.flatMap((agent, row) => {
      const [own, said] = [typeLines(agent.type), agent.report === undefined ? [] : typeLines(agent.report)];
      const headings = [nameOf(agent), ...own.slice(1).map(() => ""), ...(said.length > 0 ? [" reports"] : [])];
      const columns = [headings, [...own, ...said], ...cells(row).map(figureLines)];
      const height = Math.max(...columns.map(({ length }) => length));
      return listOf(height, (line) => columns.map((column) => column[line] ?? ""));
    });
    return textTable([["agent", "type", ...titles], ...body], indent);
  };
  const room = TERMINAL_WIDTH - widestLine(table(() => [""])) + "type".length;
  return table((text) => linesOf(example, text, Math.max(LEAST_TYPE_WIDTH, room)));
}

export function exampleText(example: Example, indent: string): string {
  const { advice, context, state, prediction, optimum, truthful, lying } = example;
  const nameWidth = Math.max(FACT_NAME_WIDTH, prediction ? "prediction  ".length : 0);
  const room = TERMINAL_WIDTH - indent.length - nameWidth;
  const fact = (name: string, value: string): string =>
    linesOf(example, printable(value), room)
      .map((line, at) => `${indent}${(at === 0 ? name : "").padEnd(nameWidth)}${line}\n`)
      .join("");
  const outcomes = change(example, (play) => play.outcome);
  const isLong = lying && lying.outcome !== truthful.outcome && stringWidth(outcomes) > room;
  return [
    agentsTable(example, indent),
    context ? fact("context", context) : "",
    state ? fact("state", state) : "",
    prediction ? fact("prediction", prediction) : "",
    fact("advice", advice),
    isLong ? fact("outcome", truthful.outcome) + fact("      →", lying.outcome) : fact("outcome", outcomes),
    lying || !optimum ? "" : fact("optimum", optimum),
    ...exampleNotes(example).map((note) => wrapped(note, indent)),
  ].join("");
}
