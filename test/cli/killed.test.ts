import { expect, test } from "vitest";
import { shop } from "../spec-loading/helpers.js";
import { filesIn, runIn } from "../support/pack.js";
import { appWith } from "./helpers.js";

// Loaded before the CLI. It kills the process at a chosen call, halfway through the text if that is a write.
const KILLER = `
const fs = require("node:fs");
const [name, at] = process.env.KILL_AT.split(":");
const real = fs[name];
let calls = 0;
fs[name] = (path, value, ...rest) => {
  if (++calls < at) return real(path, value, ...rest);
  if (name === "writeFileSync") real(path, value.slice(0, value.length / 2), ...rest);
  process.kill(process.pid, "SIGKILL");
};
require("node:module").syncBuiltinESMExports();`;

test.each(["writeFileSync:3", "rmSync:2", "renameSync:3"])(
  "killed at %s, no file is half written and the next run repairs all",
  async (at) => {
    const next = JSON.stringify(shop()).replaceAll("Pet", "Cat").replace('["orders"]', '["sales"]');
    const app = await appWith({ "old.json": shop(), "new.json": next, "kill.cjs": KILLER });
    await Promise.all([app.gen("old.json"), app.gen("new.json", "-o", "wanted")]);
    const output = () => filesIn(`${app.dir}/src/api`);
    const [old, wanted] = [output(), filesIn(`${app.dir}/wanted`)];

    const killed = await runIn(app.dir, [process.execPath, "-r", "./kill.cjs", app.bin, "new.json"], {
      KILL_AT: at,
    });
    expect(killed.code).toBe(null);
    expect(output()).not.toEqual(old);
    for (const [path, text] of Object.entries(output()))
      if (/\.(ts|txt)$/.test(path)) expect([old[path], wanted[path]]).toContain(text);
    expect((await app.gen("new.json", "--check")).code).toBe(1);

    await app.gen("new.json");
    expect(output()).toEqual(wanted);
  },
);
