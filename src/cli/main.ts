#!/usr/bin/env node
import { CommanderError } from "commander";
import { divertOutput } from "../threads/divert-output.js";
import { EXIT, exitWhenWritten, guardOutput, reportFailure } from "./output.js";
import { program } from "./program.js";

/** These draw the dashboard on standard output. Their plug-ins run on a thread whose output they collect. */
const DASHBOARD_COMMANDS = ["run", "replay"];

guardOutput();
program.hook("preAction", (_, command) => {
  command.setOptionValue("staysLocked", true);
  if (!DASHBOARD_COMMANDS.includes(command.name())) divertOutput();
});
try {
  await program.parseAsync();
} catch (error) {
  // Commander has already said what was wrong with the command line.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.fine : EXIT.badInput;
  else process.exitCode = reportFailure(error);
}
// A plug-in may have left a timer or a socket open.
exitWhenWritten();
