import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { GenerateError } from "../diagnostics.js";
import { resultOf, run } from "../generate.js";
import { rememberRun } from "../output/last-run.js";
import { addGenerateFlags, addSpecFlags, type Flags, optionsOf } from "./flags.js";
import { withProgress } from "./progress.js";
import { printError, printResults } from "./report.js";
import { print } from "./terminal.js";

const EXIT = { done: 0, stale: 1, failed: 2 };

async function generateCommand(input: string | undefined, flags: Flags): Promise<number> {
  const options = optionsOf(input, flags);
  if (flags.watch) return (await import("./watch.js")).watch(options, flags);
  if (flags.explain !== undefined) {
    const [name, { explain }] = [flags.explain, await import("./explain/index.js")];
    print(await withProgress((onProgress) => explain(name, { ...options, onProgress })));
    return EXIT.done;
  }
  const plans = await withProgress((onProgress) => run({ ...options, onProgress }));
  if (!flags.check) for (const { job } of plans) rememberRun(job.output, options);
  printResults(plans, flags);
  return flags.check && resultOf(plans).stale ? EXIT.stale : EXIT.done;
}

/** Commander quotes a mistyped flag whole, and its value may be a header. */
const usageError = ({ message }: CommanderError): GenerateError =>
  new GenerateError(
    "usage",
    message.replace(/^error: /, "").replace(/(unknown option '(?:--[\w-]*|-\w)).*'/s, "$1'"),
  );

/** Runs the command line and gives its exit code. */
export async function runCli(args: string[]): Promise<number> {
  let code = EXIT.done;
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  const program = new Command("gen")
    .description(
      "Generates typed fetchers, TanStack Query hooks, skeletons and boundaries from an OpenAPI spec.",
    )
    .usage("[url or file] [options]")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: () => {} })
    .enablePositionalOptions();
  addSpecFlags(program.command("init"))
    .description("ask for the spec, name and folder; write the config; generate")
    .argument("[spec]", "a URL or a file; with no terminal it is required, and nothing is asked")
    .action(async (input: string | undefined, flags: Flags) => {
      // Flags before `init` would be parsed as those of `gen` and then ignored, `--check` among them.
      if (args[0] !== "init") throw new GenerateError("usage", "Put init first, and its flags after it.");
      await (await import("./init.js")).init(input, flags);
    });
  addGenerateFlags(program)
    .argument("[spec]", "a URL or a file, JSON or YAML; without it, every API of the config file")
    .action(async (input: string | undefined, flags: Flags) => {
      code = await generateCommand(input, flags);
    });

  try {
    await program.parseAsync(args, { from: "user" });
    return code;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return EXIT.done;
    printError(error instanceof CommanderError ? usageError(error) : error, {
      json: args.includes("--json"),
    });
    return EXIT.failed;
  }
}
