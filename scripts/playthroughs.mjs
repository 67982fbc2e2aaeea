// A short run of every built-in part of a setting, as text. It guards against change, and shows nothing to be right.
import { mkdirSync, writeFileSync } from "node:fs";
import { ADVISORS, BIDDERS, SETTINGS } from "../dist/src/catalog.js";
import { simulate } from "../dist/src/index.js";

export const PLAYTHROUGHS = "test/fixtures/playthroughs";

/** Nine digits, since the last few of a logarithm may differ between versions of Node. */
const shown = (value) =>
  JSON.stringify(value, (_, part) => {
    if (typeof part !== "number") return part;
    return Number.isFinite(part) ? (Math.abs(part) < 1e-12 ? 0 : Number(part.toPrecision(9))) : String(part);
  }).replaceAll('"', "");

async function played(title, scenario) {
  const lines = [`# ${title}`];
  await simulate(scenario).forEach(({ type, round, types, lanes }) => {
    if (type !== "round") return;
    lines.push(`round ${round}: ${shown(types)}`);
    for (const { mechanism, advice, reports, outcome, payments, measures } of lanes) {
      const { quality, ratio, guarantee, maxGain, trust } = measures;
      const lies = reports === types ? {} : { reports, maxGain };
      lines.push(
        `  ${mechanism} ${shown({ advice, ...lies, outcome, payments, quality, ratio, guarantee, trust: trust ?? undefined })}`,
      );
    }
  });
  return lines.join("\n");
}

export async function playthrough({ definition, mechanisms, generators, advisors, usualLanes }) {
  const instances = { agents: 3, ...(definition.size && { [definition.size.key]: 4 }) };
  const base = {
    setting: definition.name,
    seed: 7,
    rounds: 2,
    instances,
    advisor: "noisy",
    mechanisms: usualLanes.slice(0, 1),
  };
  const needsNothing = ({ params }) => params.safeParse({}).success;
  const adaptive = mechanisms
    .filter(({ trust }) => trust)
    .map(({ name, trust }) => ({ use: name, [trust.key]: "adaptive" }));
  const control = mechanisms.find(({ isControl }) => isControl).name;
  const scenes = [
    ["every mechanism", { mechanisms: [...mechanisms.filter(needsNothing).map(({ name }) => name), ...adaptive] }],
    ...generators
      .filter(({ bringsAdvice }) => !bringsAdvice)
      .map(({ name, fixedSizes }) => [
        `generator ${name}`,
        { instances: { ...instances, ...fixedSizes, generator: name, drift: 0.5 } },
      ]),
    ...[...ADVISORS, ...(advisors ?? [])]
      .filter((model) => needsNothing(model) && model.name !== "given")
      .map(({ name }) => [`advisor ${name}`, { advisor: name }]),
    ...BIDDERS.map(({ name }) => [`bidder ${name}`, { advisor: "learned", bidders: [name], mechanisms: [control] }]),
  ];
  const parts = [];
  for (const [title, changes] of scenes) parts.push(await played(title, { ...base, ...changes }));
  return `${parts.join("\n\n")}\n`;
}

export async function writePlaythroughs() {
  mkdirSync(PLAYTHROUGHS, { recursive: true });
  for (const entry of SETTINGS) writeFileSync(`${PLAYTHROUGHS}/${entry.definition.name}.txt`, await playthrough(entry));
}
