import { homedir } from "node:os";
import { resolve } from "node:path";
import { InputError, type Path, placeBelow, within } from "../core/errors.js";
import { check, type z } from "../core/params.js";
import { type Fields, isRecord, type MaybePromise, mapInTurn } from "../core/plain.js";
import { unexpected } from "../core/read.js";
import type { Warn } from "../core/warnings.js";
import { type DataFile, readDataFile } from "../data/text.js";
import { type FoundPlugin, findPlugin, isPluginPath, type PluginHost, type PluginSource } from "../plugins/module.js";
import { COMMAND_KEYS, type Command } from "../plugins/process.js";
import type { SettingEntry } from "../settings/entry.js";
import { expandShortForm } from "./overrides.js";

/** The folder to which a path written at a given key is relative. */
export type FolderOf = (path: Path) => string;

/** What a scenario may reach. A queue's worker grants less than a user's own command does. */
export interface Access {
  readonly allowsCode: boolean;
  readFile(path: string): DataFile;
}

export const FULL_ACCESS: Access = { allowsCode: true, readFile: (path) => readDataFile(path) };

export interface PartContext {
  readonly entry: SettingEntry;
  readonly folderOf: FolderOf;
  readonly access: Access;
  readonly warn: Warn;
}

export function checkCodeIsAllowed(access: Access, key: string): void {
  if (!access.allowsCode)
    throw new InputError("this would run code, which a worker does only if started with --allow-plugins", [key]);
}

export const pathIn = (folder: string, written: string): string =>
  resolve(folder, written.replace(/^~(?=\/)/, homedir()));

/** The three ways to get a model: built in, from a plug-in, or as a process that declares `traits` beside its command. */
interface ModelKind<M, Traits> {
  find(entry: SettingEntry, name: string): M;
  load(found: FoundPlugin, host: PluginHost): M;
  process(command: Command, warn: Warn, traits: Traits): M;
  readonly traits: z.ZodType<Traits>;
}

/** One part of a scenario or request, such as its advisor or one of its mechanisms. */
export class Part {
  readonly entry: SettingEntry;
  readonly warn: Warn;
  private readonly access: Access;

  constructor(
    private readonly scope: PartContext,
    /** Where it stands in the scenario. */
    readonly place: Path,
    readonly fields: Fields,
  ) {
    ({ entry: this.entry, warn: this.warn, access: this.access } = scope);
  }

  folderOf(key: string): string {
    return this.scope.folderOf([...this.place, key]);
  }

  /** Reads the parts that are listed under `key`, which are of this part's own kind. */
  partsUnder<V>(key: string, list: readonly unknown[], read: (part: Part) => Promise<V>): MaybePromise<V[]> {
    return mapInTurn(list, (raw, at) => readPart(this.scope, [...this.place, key, at], [key, at], raw, read));
  }

  text(key: string, fallback?: string): string {
    const value = this.fields[key] ?? fallback;
    if (typeof value !== "string" || value.trim() === "") throw unexpected("a name", value, [key]);
    return value.trim();
  }

  path(key: string): string {
    return pathIn(this.folderOf(key), this.text(key));
  }

  /** The data file that `key` names. */
  file(key: string): DataFile {
    return this.access.readFile(this.path(key));
  }

  /** The built-in model or the plug-in that `key` names. `written` is its name, its absolute path or the plug-in itself. */
  async model<M>(
    key: string,
    find: (entry: SettingEntry, name: string) => M,
    load: (found: FoundPlugin, host: PluginHost) => M,
    fallback?: string,
  ): Promise<{ model: M; written: PluginSource }> {
    const given = this.fields[key];
    const name = isRecord(given) ? undefined : this.text(key, fallback);
    if (name && /\.py$/i.test(name))
      throw new InputError(
        `a Python program runs as a process; write command: [python3, ${name}] in place of this key`,
        [key],
      );
    if (name && !isPluginPath(name)) return { model: within([key], () => find(this.entry, name)), written: name };
    checkCodeIsAllowed(this.access, key);
    const written = isRecord(given) ? given : this.path(key);
    try {
      return {
        model: load(await findPlugin(written), { setting: this.entry.definition.name, warn: this.warn }),
        written,
      };
    } catch (error) {
      throw placeBelow([key], error);
    }
  }

  /** The model that `key` names, or else the process under `command`, with the keys that say which. */
  async identify<M, Traits extends object>(
    key: string,
    kind: ModelKind<M, Traits>,
    fallback?: string,
  ): Promise<{ model: M; identity: Fields }> {
    if ("command" in this.fields && !(key in this.fields)) {
      const [traits, command] = [check(kind.traits, this.fields), this.command()];
      return { model: kind.process(command, this.warn, traits), identity: { ...command, ...traits } };
    }
    const { model, written } = await this.model(key, kind.find, kind.load, fallback);
    return { model, identity: { [key]: written } };
  }

  /** The outside process that this part names. */
  command(): Command {
    checkCodeIsAllowed(this.access, "command");
    const command = check(COMMAND_KEYS, this.only(...Object.keys(COMMAND_KEYS.shape)));
    return { ...command, cwd: command.cwd === undefined ? this.folderOf("command") : this.path("cwd") };
  }

  only(...keys: string[]): Fields {
    return Object.fromEntries(Object.entries(this.fields).filter(([key]) => keys.includes(key)));
  }

  without(...keys: string[]): Fields {
    return Object.fromEntries(Object.entries(this.fields).filter(([key]) => !keys.includes(key)));
  }
}

/** An error is placed below `blamed`, which is the part of `path` that no caller adds. */
async function readPart<V>(
  scope: PartContext,
  path: Path,
  blamed: Path,
  raw: unknown,
  read: (part: Part) => Promise<V>,
): Promise<V> {
  try {
    const fields = expandShortForm(path[0] === "mechanism" ? "mechanisms" : String(path[0]), raw);
    if (!isRecord(fields)) throw unexpected("a name, or keys with values", raw);
    return await read(new Part(scope, path, fields));
  } catch (error) {
    throw placeBelow(blamed, error);
  }
}

export const partAt = <V>(scope: PartContext, path: Path, raw: unknown, read: (part: Part) => Promise<V>): Promise<V> =>
  readPart(scope, path, path, raw, read);
