import type { SettingViews } from "../../core/picture.js";
import { allocationBars, describeRow } from "../pictures.js";
import type { Matching, Values } from "./values.js";

export const views: SettingViews<Values, Matching> = {
  picture: (scene) => ({
    bars: allocationBars(scene, (matching, agent) => {
      const house = matching[agent];
      if (house === null) return [];
      return [{ size: scene.types[agent][house], label: scene.names?.parts?.[house] ?? `house ${house}` }];
    }),
    axis: "each agent's house, by true value",
  }),
  describeType: describeRow,
};
