import { mergeConfig } from "vitest/config";
import config from "./vitest.config.js";

// Workers must not keep modules from one run to the next.
export default mergeConfig(config, { test: { globalSetup: ["test/support/rebuild.js"], isolate: true } });
