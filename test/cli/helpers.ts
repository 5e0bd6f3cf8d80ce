import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished } from "vitest";
import { packedApp, userEnv } from "../support/pack.js";

export async function appWith(files: Record<string, string | object> = {}) {
  const app = await packedApp({ files });
  onTestFinished(app.remove);
  return app;
}

/** Follows a running command's output, and ends the command with the test. */
export function follow(child: ChildProcessWithoutNullStreams) {
  let output = "";
  let seen = 0;
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text) => (output += text));
  const closed = once(child, "close").then(([code]) => code);
  onTestFinished(async () => {
    child.kill();
    await closed;
  });
  const text = () => stripVTControlCharacters(output).replaceAll("\r", "");
  return {
    closed,
    text,
    raw: () => output,
    type: (keys: string) => child.stdin.write(keys),
    /** Waits for a text that comes after the last one waited for. */
    async sees(wanted: string) {
      await expect.poll(() => text().slice(seen), { timeout: 60_000, interval: 20 }).toContain(wanted);
      seen = text().indexOf(wanted, seen) + wanted.length;
    },
  };
}

/** Runs `gen` in a real terminal, which `script` provides. */
export function inTerminal(app: { dir: string; bin: string }, args: string[], env: NodeJS.ProcessEnv = {}) {
  const command = `stty cols 120 rows 40; exec ${[process.execPath, app.bin, ...args].map((word) => `'${word}'`).join(" ")}`;
  const options = { cwd: app.dir, env: userEnv({ TERM: "xterm-256color", SHELL: "/bin/sh", ...env }) };
  // The BSD `script` of macOS takes other arguments, and refuses the socket that Node gives it as input.
  return follow(
    process.platform === "linux"
      ? spawn("script", ["-qefc", command, "/dev/null"], options)
      : spawn("bash", ["-c", 'exec script -q /dev/null sh -c "$0" < <(cat 2>/dev/null)', command], options),
  );
}
