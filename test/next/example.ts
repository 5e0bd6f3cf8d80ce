import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { installed, npm } from "../../scripts/outside.js";
import { root } from "../support/aliases.js";
import { packedTarball, runIn, userEnv, writeFiles } from "../support/pack.js";

/** A copy of examples/next on the packed package, with its API generated, that a test may edit. */
export async function nextExample(apiUrl: string) {
  const source = installed("examples/next");
  npm(source, "install", "--no-save", "--prefer-offline", await packedTarball());
  mkdirSync(join(root, "test/.output"), { recursive: true });
  const dir = mkdtempSync(join(root, "test/.output/next-"));
  cpSync(source, dir, {
    recursive: true,
    filter: (path) =>
      !/^[\\/](node_modules|\.next|src.api.(?!sizes\.json).+)$/.test(path.slice(source.length)),
  });
  symlinkSync(join(source, "node_modules"), join(dir, "node_modules"), "junction");

  const env = {
    NEXT_PUBLIC_API_URL: apiUrl,
    NEXT_TELEMETRY_DISABLED: "1",
    NO_COLOR: "1",
    NODE_OPTIONS: `--require ${JSON.stringify(join(root, "test/next/loopback-only.cjs"))}`,
  };
  const next = join(dir, "node_modules/next/dist/bin/next");
  const read = (path: string) => readFileSync(join(dir, path), "utf8");
  const edit = (path: string, from: string, to: string) => {
    if (!read(path).includes(from)) throw new Error(`${path} has no ${from}`);
    writeFiles(dir, { [path]: read(path).replace(from, to) });
  };
  async function run(...args: string[]) {
    const { code, stdout, stderr } = await runIn(dir, [process.execPath, ...args], env);
    if (code !== 0) throw new Error(stdout + stderr);
  }
  // Turbopack follows the link to node_modules only within its root.
  edit("next.config.ts", "process.cwd()", JSON.stringify(root));
  await run("node_modules/openapi-suspense/bin/gen.js", "shop.yaml");

  return {
    dir,
    read,
    edit,
    write: (files: Record<string, string>) => writeFiles(dir, files),
    delete: (path: string) => rmSync(join(dir, path), { recursive: true, force: true }),
    build: () => run(next, "build"),
    async serve(command: "dev" | "start") {
      const args = [next, command, "--port", "0", "--hostname", "127.0.0.1"];
      const child = spawn(process.execPath, args, { cwd: dir, env: userEnv(env) });
      const exited = once(child, "exit");
      let log = "";
      const url = await new Promise<string>((resolve, reject) => {
        for (const stream of [child.stdout, child.stderr])
          stream.on("data", (chunk) => {
            log += chunk;
            const match = /(http:\/\/127\.0\.0\.1:\d+)[\s\S]*Ready/.exec(log);
            if (match?.[1]) resolve(match[1]);
          });
        exited.then(() => reject(new Error(log)));
      });
      return { url, log: () => log, stop: () => child.kill() && exited };
    },
    remove: () => rmSync(dir, { recursive: true, force: true }),
  };
}
