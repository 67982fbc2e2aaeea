import { mergeShards } from "../../analysis/sweep/sweep.js";
import type { OutputFlags } from "../flags.js";
import { finishSweep } from "./sweep.js";

export const main = (folders: string[], flags: OutputFlags): Promise<number> =>
  finishSweep(mergeShards(folders, flags), flags);
