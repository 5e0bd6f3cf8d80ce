import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { camelCase } from "../../../src/model/names.js";
import type { ModelOptions } from "../../../src/model/options.js";
import type { Operation } from "../../../src/model/types.js";
import { sourceAliases } from "../../support/aliases.js";
import { generated } from "../../support/generated.js";
import { operation, ref } from "../../support/specs.js";
import { broken, sample, seeded } from "./data.js";
import { at, followIn, validatorFor } from "./json-schema.js";
import { REASONS, SCALAR_REASONS } from "./reasons.js";

const FAULTS = 6;
const ALL_REASONS = { ...REASONS, ...SCALAR_REASONS };

/** The document with one more operation for each named schema, whose client can then read a value of it. */
function withReaders(document: any) {
  const paths = Object.keys(document.components?.schemas ?? {}).map((name) => [
    `/read/${encodeURIComponent(name)}`,
    { get: operation(undefined, ref(encodeURIComponent(name))) },
  ]);
  return { ...document, paths: { ...document.paths, ...Object.fromEntries(paths) } };
}

/** The schemas and fetchers as one script, since the test runner is slow to transform modules of this size. */
function loadBundled(dir: string, index: string | undefined) {
  const contents = `export * as zod from "./api/zod.ts"; ${index ? `export * as fetchers from "${index}";` : ""}`;
  const outfile = join(dir, "bundle.cjs");
  buildSync({
    stdin: { contents, resolveDir: dir },
    outfile,
    bundle: true,
    platform: "node",
    packages: "external",
    alias: sourceAliases,
  });
  return createRequire(import.meta.url)(outfile);
}

/**
 * Each named schema, and each JSON body and response that is written in place, with its Zod schema. `read` gives a
 * value of it as the generated client would.
 */
async function subjectsOf(path: string, document: any, model: ModelOptions | undefined) {
  const out = await generated(model ? withReaders(document) : path, {
    model,
    output: { zod: true, fetchersOnly: true },
  });
  const { zod, fetchers } = loadBundled(out.dir, model ? "./api/index.ts" : undefined);
  const codecOf = (found?: Operation) => fetchers?.[found?.names.fetcher ?? ""].operation.codec;
  const reader = (found?: Operation) => (value: unknown) => codecOf(found)?.read(value) ?? value;
  const follow = followIn(document);
  const inline = (message: any) => {
    const schema = follow(message)?.content?.["application/json"]?.schema;
    return schema?.$ref ? undefined : schema;
  };
  const byPath = new Map(out.api.operations.map((each) => [each.path, each]));
  const subjects = out.api.schemas.flatMap(({ name, component, location }) => {
    const read = reader(byPath.get(`/read/${encodeURIComponent(component ?? "")}`));
    return component
      ? [{ name: `${camelCase(name)}Schema`, raw: at(document, location), isRequest: false, read }]
      : [];
  });
  for (const each of out.api.operations) {
    const { names, location, body, successes, data } = each;
    const { requestBody, responses = {} } = at(document, location) ?? {};
    const read = (value: unknown) => codecOf(each)?.readVariables({ body: value }).body ?? value;
    if (body?.format === "json")
      subjects.push({ name: `${names.id}BodySchema`, raw: inline(requestBody), isRequest: true, read });
    if (successes.length === 1 && data.kind !== "null")
      subjects.push({
        name: `${camelCase(names.response)}Schema`,
        raw: inline(responses[successes[0]?.status ?? ""]),
        isRequest: false,
        read: reader(each),
      });
  }
  return subjects.filter(({ raw }) => raw).map((subject) => ({ ...subject, schema: zod[subject.name] }));
}

export const RUNS = [
  { name: "by default", model: undefined, reasons: REASONS },
  { name: "with dates and int64", model: { dates: true, int64: "bigint" }, reasons: ALL_REASONS },
] as const;

/** Gives the same values to the validator and to each run's Zod schemas, and tells every verdict. */
export async function compare(path: string, count: (label: string, run: string) => void) {
  const document = JSON.parse(readFileSync(path, "utf8"));
  const rewrites = Object.values(ALL_REASONS);
  const judgesFor = (flag: "readOnly" | "writeOnly") => ({
    plain: validatorFor(document, flag),
    // The last of these has every rewrite.
    rewritten: rewrites.map((_, index) => validatorFor(document, flag, rewrites.slice(0, index + 1))),
  });
  const [requests, responses] = [judgesFor("readOnly"), judgesFor("writeOnly")];
  const runs = [];
  for (const run of RUNS) runs.push({ ...run, subjects: await subjectsOf(path, document, run.model) });
  const random = seeded(1);
  const unexplained: object[] = [];

  for (const [index, { name, raw, isRequest }] of runs[0].subjects.entries()) {
    const { plain, rewritten } = isRequest ? requests : responses;
    const whole = sample(raw, followIn(document), random);
    for (const value of [whole, ...Array.from({ length: FAULTS }, () => broken(whole, random))]) {
      const isValid = plain(raw, value);
      for (const run of runs) {
        const { schema, read } = run.subjects[index];
        // Compiling a schema pays off only after many more values than these.
        const result = schema.safeParse(read(value), { jitless: true });
        count(isValid ? "valid" : "invalid", run.name);
        if (result.success === isValid) continue;
        // The reason is the rewrite from which on the validator agrees.
        const reasons = Object.keys(run.reasons);
        const judges = rewritten.slice(0, reasons.length);
        const reason = reasons[judges.findLastIndex((judge) => judge(raw, value) !== result.success) + 1];
        count(`Zod ${result.success ? "accepts" : "refuses"}: ${reason ?? "unexplained"}`, run.name);
        if (!reason) unexplained.push({ name, run: run.name, issue: result.error?.issues[0], value });
      }
    }
  }
  return unexplained;
}
