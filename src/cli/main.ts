#!/usr/bin/env node
import { CommanderError } from "commander";
import { EXIT, guardOutput, reportFailure } from "./output.js";
import { program } from "./program.js";

guardOutput();
try {
  await program.parseAsync();
} catch (error) {
  // Commander has already said what was wrong with the command line.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.fine : EXIT.badInput;
  else process.exitCode = reportFailure(error);
}
// A plug-in may have left a timer or a socket open.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
