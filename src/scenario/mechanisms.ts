import { InputError, quote } from "../core/errors.js";
import type { Mechanism } from "../core/mechanism.js";
import { PROPERTIES } from "../core/names.js";
import { check, settled, z } from "../core/params.js";
import { type Fields, isRecord } from "../core/plain.js";
import { trustValues } from "../engine/trust-grid.js";
import { MECHANISM_TRAITS, pluginMechanism, processMechanism } from "../plugins/mechanism.js";
import { readTable, TABLE_PARAMS, tableMechanism } from "../plugins/table-mechanism.js";
import type { SettingEntry } from "../settings/entry.js";
import { LABEL, type Nameable } from "./labels.js";
import { findMechanism } from "./lookup.js";
import type { Part } from "./part.js";

export interface MechanismPart extends Nameable {
  readonly mechanism: Mechanism;
  /** Checked, with defaults. An adaptive trust parameter is at its first value. */
  readonly params: Fields;
  readonly isAdaptive: boolean;
  readonly robustness: number | undefined;
}

export const LANE_KEYS = z.strictObject({
  ...LABEL.shape,
  robustness: z
    .number()
    .min(1)
    .optional()
    .describe("with adaptive trust, rules out the values whose worst-case ratio exceeds this"),
});

const CLAIMS = MECHANISM_TRAITS.pick({ claims: true });

/** The mechanism, and the keys that name it. */
async function identifyMechanism(part: Part): Promise<{ mechanism: Mechanism; identity: Fields; title: string }> {
  if (part.fields.use === "table" && !part.entry.mechanisms.some(({ name }) => name === "table")) {
    check(TABLE_PARAMS, part.without("use", "label"), ["use", "label"]);
    const file = part.path("file");
    return {
      mechanism: tableMechanism(readTable(part.file("file")), file),
      identity: { use: "table", file },
      title: "table",
    };
  }
  if (part.fields.use !== undefined) {
    const { model, written } = await part.model("use", findMechanism, pluginMechanism);
    const title = typeof written === "string" ? part.text("use") : model.name;
    if (!model.isPlugin || part.fields.claims === undefined)
      return { mechanism: model, identity: { use: written }, title };
    const { claims } = check(CLAIMS, part.fields);
    return {
      mechanism: { ...model, claims: [...new Set([...model.claims, ...claims])] },
      identity: { use: written, claims },
      title,
    };
  }
  if (part.fields.command === undefined)
    throw new InputError(`expected \`use\` with a mechanism's name or file, or \`command\`, got ${quote(part.fields)}`);
  // A parameter called `trust` is the process's own, unless it has the form of the declaration.
  const traits = check(
    MECHANISM_TRAITS,
    isRecord(part.fields.trust) && "key" in part.fields.trust ? part.fields : part.without("trust"),
  );
  const command = part.command();
  const mechanism = processMechanism(command, traits, part.warn);
  return { mechanism, identity: { ...command, ...traits }, title: mechanism.name };
}

function checkClaims({ claims }: Mechanism, { definition }: SettingEntry): void {
  check(z.object({ claims: z.array(z.enum([...PROPERTIES, ...(definition.ownProperties ?? [])])) }), { claims });
}

export async function resolveMechanism(part: Part): Promise<MechanismPart> {
  const { mechanism, identity, title } = await identifyMechanism(part);
  checkClaims(mechanism, part.entry);
  const trustKey = mechanism.trust?.key;
  const adaptive = trustKey && part.fields[trustKey] === "adaptive" ? { [trustKey]: "adaptive" } : undefined;
  const own = trustKey ? ["label", "robustness"] : ["label"];
  const { label, robustness } = check(LANE_KEYS, part.only(...own));
  if (robustness !== undefined && !adaptive)
    throw new InputError(`this applies only with ${trustKey}: adaptive`, ["robustness"]);
  const checked = check(
    mechanism.params,
    {
      ...part.without(...Object.keys(identity), ...own),
      ...(trustKey && adaptive && { [trustKey]: trustValues(mechanism, part.entry.definition.agents.usual)[0] }),
    },
    ["use", ...own],
  );
  const params = await settled(mechanism.params, checked);
  // A guarantee cannot wait for its parameters, so each value that trust may take is settled now.
  for (const value of trustKey && adaptive ? trustValues(mechanism, part.entry.definition.agents.usual) : [])
    await settled(mechanism.params, { ...params, [String(trustKey)]: value });
  for (const key of Object.keys(params).filter((name) => params[name] === "adaptive"))
    part.warn(`${title} gets ${key} as the text "adaptive": only a mechanism's trust parameter can adapt`);
  return {
    // A trust parameter that is neither given nor has a default is not known, so the lane reports none.
    mechanism: trustKey && typeof params[trustKey] !== "number" ? { ...mechanism, trust: undefined } : mechanism,
    params,
    isAdaptive: adaptive !== undefined,
    robustness,
    title,
    label: label?.toString(),
    written: { ...identity, ...params, ...adaptive, ...(robustness !== undefined && { robustness }) },
  };
}
