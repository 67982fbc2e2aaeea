import { homedir } from "node:os";
import { resolve } from "node:path";
import { InputError, type Path, placeBelow, within } from "../core/errors.js";
import { check } from "../core/params.js";
import { type Fields, isRecord } from "../core/plain.js";
import { unexpected } from "../core/read.js";
import type { SettingName } from "../core/setting.js";
import type { Warn } from "../core/warnings.js";
import { type DataFile, readDataFile } from "../data/text.js";
import { isPluginPath } from "../plugins/module.js";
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

/** One part of a scenario or request, such as its advisor or one of its mechanisms. */
export class Part {
  constructor(
    readonly entry: SettingEntry,
    readonly fields: Fields,
    readonly folderOf: (key: string) => string,
    private readonly access: Access,
    readonly warn: Warn,
  ) {}

  private checkCodeIsAllowed(key: string): void {
    if (!this.access.allowsCode)
      throw new InputError("this would run code, which a worker does only if started with --allow-plugins", [key]);
  }

  text(key: string, fallback?: string): string {
    const value = this.fields[key] ?? fallback;
    if (typeof value !== "string" || value.trim() === "") throw unexpected("a name", value, [key]);
    return value.trim();
  }

  path(key: string): string {
    return resolve(this.folderOf(key), this.text(key).replace(/^~(?=\/)/, homedir()));
  }

  /** The built-in model or the plug-in that `key` names. A plug-in's name is then its absolute path. */
  async model<M>(
    key: string,
    find: (entry: SettingEntry, name: string) => M,
    load: (path: string, setting: SettingName, warn: Warn) => Promise<M>,
    fallback?: string,
  ): Promise<{ model: M; name: string }> {
    const name = this.text(key, fallback);
    if (/\.py$/i.test(name))
      throw new InputError(
        `a Python program runs as a process; write command: [python3, ${name}] in place of this key`,
        [key],
      );
    if (!isPluginPath(name)) return { model: within([key], () => find(this.entry, name)), name };
    this.checkCodeIsAllowed(key);
    const path = this.path(key);
    return {
      model: await load(path, this.entry.definition.name, this.warn).catch((error) =>
        Promise.reject(placeBelow([key], error)),
      ),
      name: path,
    };
  }

  /** The outside process that this part names. */
  command(): Command {
    this.checkCodeIsAllowed("command");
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

export async function partAt<V>(
  { entry, folderOf, access, warn }: PartContext,
  path: Path,
  raw: unknown,
  read: (part: Part) => Promise<V>,
): Promise<V> {
  try {
    const fields = expandShortForm(path[0] === "mechanism" ? "mechanisms" : String(path[0]), raw);
    if (!isRecord(fields)) throw unexpected("a name, or keys with values", raw);
    return await read(new Part(entry, fields, (key) => folderOf([...path, key]), access, warn));
  } catch (error) {
    throw placeBelow(path, error);
  }
}
