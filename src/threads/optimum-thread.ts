/** What a thread executes to find the optimum of a coming round. */
import type { MaybePromise } from "../core/plain.js";
import type { Optimum, Shape } from "../core/setting.js";
import { findSetting } from "../scenario/lookup.js";

export interface OptimumTask {
  readonly setting: string;
  readonly shape: Shape;
  readonly types: readonly unknown[];
}

export default function findOptimum({ setting, shape, types }: OptimumTask): MaybePromise<Optimum<unknown>> {
  return findSetting(setting).definition.create(shape).optimum(types);
}
