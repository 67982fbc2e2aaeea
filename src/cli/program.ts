/** The commands and their flags. Each command's code is imported only when it runs, so that --help is quick. */
import { Command, InvalidArgumentError, Option } from "commander";
import { VERSION } from "../core/package.js";
import { print } from "./output.js";

function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text.replace(/_/g, ""));
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw new InvalidArgumentError(`Expected a whole number${least > -Infinity ? ` of at least ${least}` : ""}.`);
  };
}

function parseShard(text: string): { index: number; count: number } {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).slice(1).map(Number);
  if (count >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Expected i/n with i at most n, such as 2/8.");
}

/** Runs a command's `main`, whose result is the exit code. */
function action<A extends unknown[]>(
  load: () => Promise<{ main(...args: A): Promise<number> }>,
): (...args: A) => Promise<void> {
  return async (...args) => {
    process.exitCode = await (await load()).main(...args);
  };
}

export const program = new Command("mechsim")
  .description("A laboratory for mechanisms that take advice.")
  .configureOutput({ writeOut: print })
  .version(VERSION)
  .showSuggestionAfterError()
  .exitOverride()
  .addHelpText(
    "after",
    "\nStart with:\n  mechsim run drifting-advice\n  mechsim init scheduling > mine.yaml\n\nExit codes: 0 fine, 1 a claim was violated, 2 bad input, 3 another failure, 130 interrupted.",
  );

function withOutput(command: Command): Command {
  return command
    .option("--out <dir>", "the result folder (default: a new one under reports/)")
    .option("--force", "replace earlier results in that folder")
    .option("--no-report", "write no report.html")
    .option("--json", "print the result as JSON");
}

const setOption = (example: string): Option =>
  new Option("--set <key=value>", `change a key, such as ${example}; may be repeated`).argParser(
    (change, earlier: string[] = []) => [...earlier, change],
  );

const workersOption = (meaning: string): Option =>
  new Option("--workers <n>", `${meaning} (default: one for each core)`).argParser(wholeNumber(1));

function withScenario(name: string, description: string, argument = "<scenario>"): Command {
  return program
    .command(name)
    .description(description)
    .argument(argument, "a YAML or JSON file, or the name of a bundled scenario")
    .addOption(setOption("advisor.noise=0.3"))
    .option("--seed <n>", "the seed", wholeNumber(-Infinity))
    .option("--rounds <n>", "the number of rounds", wholeNumber(1));
}

const scenarioCommand = (name: string, description: string, argument?: string): Command =>
  withOutput(withScenario(name, description, argument).option("--plain", "print text, also on a terminal"));

scenarioCommand(
  "run",
  "simulate a scenario, with a live dashboard on a terminal; without one, list the bundled ones",
  "[scenario]",
)
  .option("--ascii", "draw the dashboard without Unicode")
  .addOption(workersOption("how many threads search for optima, where that is slow"))
  .addOption(
    new Option("--trace <how>", "how much of trace.jsonl to write; capped stops at 10 MB")
      .choices(["capped", "all", "none"])
      .default("capped"),
  )
  .addOption(
    new Option(
      "--agent-rows <which>",
      "which agents agents.csv lists; auto lists all, but above 1,000 only the strategic ones; none skips the file",
    )
      .choices(["auto", "all", "strategic", "none"])
      .default("auto"),
  )
  .action(action(() => import("./commands/run.js")));

program
  .command("solve")
  .description("run one mechanism on one instance, or on each line of a JSON Lines file")
  .argument("<file>", "a request; - is standard input")
  .option("--json", "print the result as JSON, as it always is here")
  .action(action(() => import("./commands/solve.js")));

withScenario("env", "let a program play some agents of the first lane, one line of JSON at a time")
  .option("--agents <list>", "the agents that it plays, such as 0,1 (default: 0)", (list) =>
    list.split(",").map(wholeNumber(0)),
  )
  .action(action(() => import("./commands/env.js")));

program
  .command("inspect")
  .description("show how a data file is read, with its first agents")
  .argument("<file>", "a table, a workbook or any other file that instances.file may name")
  .requiredOption("--setting <name>", "a built-in setting, or a plug-in's file")
  .addOption(setOption("layout=columns"))
  .option("--json", "print the result as JSON")
  .action(action(() => import("./commands/inspect.js")));

const BUDGET = "how long to search each mechanism; one unit is about one call of a simple mechanism";

scenarioCommand("audit", "search for profitable lies and other broken properties")
  .option("--budget <calls>", `${BUDGET} (default: 150000)`, wholeNumber(1))
  .option("--coalition <agents>", "the most agents that lie together (default: 2)", wholeNumber(1))
  .action(action(() => import("./commands/audit.js")));

scenarioCommand("stress", "search for the instance and advice with the worst ratio")
  .option("--budget <calls>", `${BUDGET} (default: 300000)`, wholeNumber(1))
  .addOption(workersOption("how many built-in mechanisms are searched at once"))
  .option("--equilibria", "also find the worst pure Nash equilibrium on the scenario's domain")
  .action(action(() => import("./commands/stress.js")));

scenarioCommand("frontier", "find the best truthful mechanism on a finite domain, and prove that none is better")
  .addOption(workersOption("how many linear programs are solved at once"))
  .action(action(() => import("./commands/frontier.js")));

program
  .command("verify")
  .description("check a certificate that frontier saved, in exact arithmetic")
  .argument("<file>", "the `certificate` of one of the frontier's points")
  .option("--json", "print the result as JSON")
  .action(action(() => import("./commands/verify.js")));

const THREADS = "how many of the sweep's runs are played at once";

scenarioCommand(
  "sweep",
  "repeat a scenario over a grid of values and seeds; run it again with the same --out to resume",
)
  .addOption(workersOption(THREADS))
  .option("--shard <i/n>", "do only part i of n equal parts of the sweep; i may count from 0 or from 1", parseShard)
  .option("--queue <url>", "send the runs to workers through Redis, as in redis://host:6379")
  .action(action(() => import("./commands/sweep.js")));

withOutput(program.command("merge").description("combine the parts of a sweep that was split with --shard"))
  .argument("<dirs...>", "the shards' folders")
  .action(action(() => import("./commands/merge.js")));

program
  .command("worker")
  .description("take a sweep's runs from a Redis queue and play them, until stopped")
  .requiredOption("--queue <url>", "as in redis://host:6379")
  .addOption(workersOption(THREADS))
  .option("--allow-plugins", "run the plug-ins and commands that jobs name; only for a Redis that you trust")
  .action(action(() => import("./commands/worker.js")));

withOutput(program.command("paper").description("reproduce the worst cases and figures of arXiv:2406.14165"))
  .option("--points <file>", "also run the paper's experiment (§3.4) on the points in this file")
  .option("--plain", "print text, as it always does here")
  .action(action(() => import("./commands/paper.js")));

program
  .command("compare")
  .description("tell which lanes of a saved run are better than a baseline, or than their namesakes in another run")
  .argument("<dir>", "a run's result folder")
  .argument("[second]", "a run on the same instances, whose lanes are compared with those of the first")
  .option("--baseline <label>", "the lane to compare with (default: the first, or with two folders each namesake)")
  .option("--metric <name>", "as sweep.metric, such as totalRatio or meanWelfare, but not worstRatio")
  .option("--fail-if-worse", "exit with 1 if a lane is clearly worse")
  .option("--json", "print the result as JSON")
  .action(action(() => import("./commands/compare.js")));

program
  .command("replay")
  .description("play a saved run in the dashboard")
  .argument("<dir>", "a run's result folder")
  .option("--ascii", "draw the dashboard without Unicode")
  .option("--plain", "print the summary alone, also on a terminal")
  .option("--json", "print the summary as JSON")
  .action(action(() => import("./commands/replay.js")));

program
  .command("report")
  .description("write a result folder's report.html again")
  .argument("<dir>", "a result folder")
  .option("--smooth <rounds>", "how many rounds each moving mean of a run covers; 1 for none", wholeNumber(1))
  .option("--json", "print the report's path as JSON")
  .action(action(() => import("./commands/report.js")));

program
  .command("list")
  .description("show what is built in, with its parameters")
  .argument("[setting]", "show this setting alone: a built-in one, or a plug-in's file")
  .option("--json", "print the result as JSON")
  .action(action(() => import("./commands/list.js")));

const PLUGIN_KINDS = ["setting", "mechanism", "advisor", "bidder", "generator"];

program
  .command("init")
  .description("print a commented scenario or plug-in to start from")
  .argument("[setting]", "a built-in setting, as `mechsim list` names it, or a plug-in's file")
  .addOption(new Option("--plugin <kind>", "print a plug-in instead").choices(PLUGIN_KINDS))
  .action(action(() => import("./commands/init.js")));
