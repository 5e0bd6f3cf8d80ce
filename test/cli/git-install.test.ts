import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith, shop } from "../spec-loading/helpers.js";
import { root } from "../support/aliases.js";
import { runIn } from "../support/pack.js";

const git = (cwd: string, ...args: string[]) => execFileSync("git", args, { cwd, encoding: "utf8" });

test("installed from a git URL, the package builds itself and npx gen works", {
  timeout: 400_000,
}, async () => {
  // A repository of the work tree, so that changes are tested before they are committed.
  const repository = folderWith();
  const paths = git(root, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const path of paths)
    if (path && existsSync(join(root, path))) cpSync(join(root, path), join(repository, path));
  git(repository, "init", "--quiet");
  git(repository, "add", ".");
  git(
    repository,
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@localhost",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "--no-verify",
    "-m",
    "Test",
  );

  const app = folderWith({ "package.json": { private: true }, "spec.json": shop() });
  const flags = ["--prefer-offline", "--engine-strict", "--no-audit", "--no-fund"];
  const install = await runIn(app, ["npm", "install", ...flags, `git+${pathToFileURL(repository)}`]);
  expect(install.code, install.stderr).toBe(0);
  expect(await runIn(app, ["npx", "--no", "gen", "spec.json"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("4 operations"),
  });
  expect(existsSync(join(app, "src/api/client.ts"))).toBe(true);
});
