/** How many threads a command may use, and for what. */
import { availableParallelism } from "node:os";
import { SETTINGS } from "../catalog.js";
import { check, z } from "../core/params.js";
import type { Loaded } from "../scenario/load.js";

export interface ThreadOptions {
  /** The most threads that work at once; by default one for each core. Results do not depend on it. */
  readonly workers?: number | undefined;
}

export const WORKERS = z.int().min(1).max(1024).default(availableParallelism());

export const workersOf = (options: ThreadOptions): number => check(z.object({ workers: WORKERS }), options).workers;

/** Only built-in code shares one run among threads. A user's may keep state, and would then depend on the sharing. */
export const hasBuiltInSetting = ({ entry }: Loaded): boolean => SETTINGS.includes(entry);
