// Generates some specs, and type-checks all their output in one run of the compiler.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { generateFiles } from "../../dist/generators/index.js";
import { buildModel } from "../../dist/model/index.js";
import { createPlaceholder } from "../../dist/runtime/placeholder/create.js";
import { loadSpec } from "../../dist/spec/index.js";
import { strictOptions } from "../strict-options.js";
import { countEmitted, countOperations } from "./operations.js";
import { checkPlaceholders } from "./placeholders.js";

const root = fileURLToPath(new URL("../..", import.meta.url));

async function generateOne({ id, set, path }, dir, options) {
  const result = { id, set, failures: [] };
  try {
    const spec = await loadSpec(path);
    const api = buildModel(spec, {}, () => {});
    const files = generateFiles(api, { importExtension: ".js", mocks: true, fakes: true });
    for (const file of files) {
      mkdirSync(dirname(join(dir, file.path)), { recursive: true });
      writeFileSync(join(dir, file.path), file.text);
    }
    copyFileSync(join(root, "templates/client.ts"), join(dir, "client.ts"));
    result.operations = countOperations(JSON.parse(readFileSync(path, "utf8")));
    const emitted = countEmitted(files);
    if (emitted !== result.operations) {
      result.failures.push({ cause: "operations missing", detail: `${emitted} of ${result.operations}` });
    }
    if (options.placeholders)
      result.placeholders = checkPlaceholders(spec.document, api, files, createPlaceholder);
  } catch (error) {
    result.failures.push({
      cause: `not generated: ${error.code ?? error.name}`,
      detail: error.stack.slice(0, 400),
    });
  }
  return result;
}

function typecheck(dir, results, options) {
  const resolution = options.nodenext ? { module: "NodeNext", moduleResolution: "NodeNext" } : {};
  writeFileSync(
    join(dir, "tsconfig.json"),
    JSON.stringify({ compilerOptions: { ...strictOptions, ...resolution } }),
  );
  const run = spawnSync(process.execPath, ["--max-old-space-size=8192", options.tsc, "-p", "."], {
    cwd: dir,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const errors = [...run.stdout.matchAll(/^(\d+)\/(\S+): error (TS\d+): (.*)/gm)];
  for (const [, index, place, cause, message] of errors) {
    const { failures } = results[index];
    if (!failures.some((failure) => failure.cause === cause))
      failures.push({ cause, detail: `${place} ${message.slice(0, 200)}` });
  }
  if (run.status !== 0 && errors.length === 0) {
    const detail = (run.stdout + run.stderr).slice(0, 200);
    for (const { failures } of results) failures.push({ cause: "the compiler failed", detail });
  }
  // After a syntax error the compiler checks no types, so the rest of the batch is checked again without it.
  const broken = new Set(
    errors.filter(([, , , cause]) => /^TS1\d{3}$/.test(cause)).map(([, index]) => index),
  );
  for (const index of broken) rmSync(join(dir, index), { recursive: true });
  if (broken.size > 0 && results.some(({ failures }) => failures.length === 0))
    typecheck(dir, results, options);
}

export async function runBatch(specs, dir, options) {
  rmSync(dir, { recursive: true, force: true });
  mkdirSync(dir, { recursive: true });
  const results = [];
  for (const [index, spec] of specs.entries())
    results.push(await generateOne(spec, join(dir, String(index)), options));
  typecheck(dir, results, options);
  return results;
}
