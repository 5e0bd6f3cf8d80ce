import { setFlagsFromString } from "node:v8";
import { runCli } from "./program.js";

// `gen | head` closes the pipe early, which is no failure of ours.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

// Nearly all that a run allocates lives to its end, so a growing young generation only costs fresh memory,
// and a full collection finds little. V8 complains of a flag it lacks, hence only the tested versions.
if (Number.parseInt(process.versions.node, 10) <= 24) {
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--heap-growing-percent=600");
  // A young generation that small is not worth waking other threads for, and most inlined code would never run.
  setFlagsFromString("--no-parallel-scavenge");
  setFlagsFromString("--no-turbo-inlining");
}

process.exitCode = await runCli(process.argv.slice(2));
