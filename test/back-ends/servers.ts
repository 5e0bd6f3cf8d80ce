// Starts the real servers. Each prints its URL, ends when its input closes, and has a route outside its spec,
// `/__state`, where a GET gives its tables as they are stored and a POST seeds them anew.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { installed, PYTHON, refuseInQuickTest } from "../../scripts/outside.js";

const python = (name: string) => () => [PYTHON, "-B", join(import.meta.dirname, "servers", name, "main.py")];
const node = (name: string) => () => [process.execPath, join(installed(`test/tools/${name}`), "main.js")];

/** By their names in docs/back-ends.md. `app` is the file in `apps` that uses the server's generated code. */
export const SERVERS = {
  "Django REST framework": { app: "django", command: python("django"), specPath: "/api/schema/?format=json" },
  FastAPI: { app: "fastapi", command: python("fastapi"), specPath: "/openapi.json" },
  NestJS: { app: "nest", command: node("nest"), specPath: "/api-json" },
  Fastify: { app: "fastify", command: node("fastify"), specPath: "/documentation/json" },
  Hono: { app: "hono", command: node("hono"), specPath: "/doc" },
};

export type ServerName = keyof typeof SERVERS;
export type Server = Awaited<ReturnType<typeof startServer>>;
export type Row = { id: number; [column: string]: unknown };

export async function startServer(name: ServerName) {
  refuseInQuickTest(name);
  const { app, command, specPath } = SERVERS[name];
  const [program, ...args] = command() as [string, ...string[]];
  const cwd = mkdtempSync(join(tmpdir(), "back-end-"));
  const child = spawn(program, args, { cwd });
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  const closed = once(child, "close").finally(() => rmSync(cwd, { recursive: true, force: true }));
  const url = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).once("line", resolve);
    closed.then(
      () => reject(new Error(`${name} did not start. \`npm run test:slow\` installs what it needs.\n${log}`)),
      reject,
    );
  });

  async function request(method: string, path: string) {
    const response = await fetch(url + path, { method });
    const text = await response.text();
    if (!response.ok)
      throw new Error(`${name} answered ${method} ${path} with ${response.status}.\n${text}\n${log}`);
    return text;
  }

  return {
    url,
    app,
    spec: async (): Promise<object> => JSON.parse(await request("GET", specPath)),
    /** A file is there as its bytes in base64. */
    rows: async (table: string): Promise<Row[]> => JSON.parse(await request("GET", "/__state"))[table],
    reset: async () => void (await request("POST", "/__state")),
    async close() {
      child.kill();
      await closed;
    },
  };
}
