/** Turns the names in a scenario or request into what they stand for. */

import { ADVISORS, BIDDERS, SETTINGS } from "../catalog.js";
import type { AdvisorModel } from "../core/advisor.js";
import type { BidderModel } from "../core/bidder.js";
import { InputError, quote, suggest } from "../core/errors.js";
import type { GeneratorModel } from "../core/generator.js";
import type { Mechanism } from "../core/mechanism.js";
import { unexpected } from "../core/read.js";
import { listed } from "../core/text.js";
import type { SettingEntry } from "../settings/entry.js";

export function findSetting(name: unknown): SettingEntry {
  const entry = SETTINGS.find(({ definition }) => definition.name === name);
  if (entry) return entry;
  const names = SETTINGS.map(({ definition }) => definition.name);
  if (typeof name !== "string") throw unexpected(`one of ${names.join(", ")}, or a plug-in's file`, name, ["setting"]);
  throw new InputError(`unknown setting ${quote(name)}. ${suggest(name, names)}`, ["setting"]);
}

function findIn<M extends { name: string }>(
  entry: SettingEntry,
  modelsOf: (entry: SettingEntry) => readonly M[],
  noun: string,
  name: string,
): M {
  const model = modelsOf(entry).find((candidate) => candidate.name === name);
  if (model) return model;
  const hint = suggest(
    name,
    modelsOf(entry).map((candidate) => candidate.name),
  );
  const homes = SETTINGS.filter((other) => modelsOf(other).some((candidate) => candidate.name === name));
  if (homes.length === 0) throw new InputError(`unknown ${noun} ${quote(name)}. ${hint}`);
  const elsewhere = listed(homes.map(({ definition }) => definition.name));
  throw new InputError(`the ${noun} ${quote(name)} belongs to ${elsewhere}, not to ${entry.definition.name}. ${hint}`);
}

export const advisorsOf = (entry: SettingEntry): readonly AdvisorModel[] => [...ADVISORS, ...(entry.advisors ?? [])];

export const findMechanism = (entry: SettingEntry, name: string): Mechanism =>
  findIn(entry, ({ mechanisms }) => mechanisms, "mechanism", name);

export const findGenerator = (entry: SettingEntry, name: string): GeneratorModel =>
  findIn(entry, ({ generators }) => generators, "generator", name);

export const findAdvisor = (entry: SettingEntry, name: string): AdvisorModel =>
  findIn(entry, advisorsOf, "advisor", name);

export const findBidder = (entry: SettingEntry, name: string): BidderModel =>
  findIn(entry, () => BIDDERS, "bidder", name);
