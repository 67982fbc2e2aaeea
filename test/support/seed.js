import fc from "fast-check";
import { IS_THOROUGH } from "./helpers.js";

// TEST_SEED and TEST_RUNS search further than the usual, repeatable run.
const { TEST_SEED = 2406, TEST_RUNS = IS_THOROUGH ? 150 : 30 } = process.env;
fc.configureGlobal({ seed: Number(TEST_SEED), numRuns: Number(TEST_RUNS) });
