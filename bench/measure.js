import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { newerNode } from "../scripts/outside.js";
import { WORK } from "./tools.js";

const env = {
  ...process.env,
  CI: "true",
  NODE_DISABLE_COMPILE_CACHE: "1",
  NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, "peak-memory.cjs"))}`,
  PEAK_MEMORY_FILE: join(WORK, "peak-memory.txt"),
};

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function runOnce({ args, cwd, before }) {
  before?.();
  const node = newerNode();
  mkdirSync(WORK, { recursive: true });
  writeFileSync(env.PEAK_MEMORY_FILE, "");
  const start = performance.now();
  const run = spawnSync(node, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    env,
  });
  const seconds = (performance.now() - start) / 1000;
  const mebibytes = Math.max(...readFileSync(env.PEAK_MEMORY_FILE, "utf8").split("\n").map(Number)) / 1024;
  return { seconds, mebibytes, status: run.status, output: run.stdout + run.stderr };
}

/** The medians of whole processes. The commands take turns, so that a busy moment slows them all alike. */
export function measure(commands, rounds) {
  const runs = Object.fromEntries(Object.keys(commands).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, command] of Object.entries(commands)) {
      const run = runOnce(command);
      if (run.status !== 0 && !command.mayFail)
        throw new Error(`${name} failed:\n${run.output.slice(0, 2000)}`);
      runs[name].push(run);
    }
  }
  const summary = (list) => ({
    seconds: median(list.map(({ seconds }) => seconds)),
    mebibytes: median(list.map(({ mebibytes }) => mebibytes)),
    output: list[0].output,
  });
  return Object.fromEntries(Object.entries(runs).map(([name, list]) => [name, summary(list)]));
}
