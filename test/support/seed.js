import fc from "fast-check";

// TEST_SEED and TEST_RUNS search further than the usual, repeatable run.
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 2406), numRuns: Number(process.env.TEST_RUNS ?? 150) });
