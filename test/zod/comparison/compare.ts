import { readFileSync } from "node:fs";
import { camelCase } from "../../../src/model/names.js";
import type { ModelOptions } from "../../../src/model/options.js";
import type { Operation } from "../../../src/model/types.js";
import { generated } from "../../support/generated.js";
import { operation, ref } from "../../support/specs.js";
import { broken, sample, seeded } from "./data.js";
import { at, followIn, validatorFor } from "./json-schema.js";
import { REASONS, SCALAR_REASONS } from "./reasons.js";

const FAULTS = 6;

/** The document with one more operation for each named schema, whose client can then read a value of it. */
function withReaders(document: any) {
  const paths = Object.keys(document.components?.schemas ?? {}).map((name) => [
    `/read/${encodeURIComponent(name)}`,
    { get: operation(undefined, ref(encodeURIComponent(name))) },
  ]);
  return { ...document, paths: { ...document.paths, ...Object.fromEntries(paths) } };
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
  const zod = await out.load("zod");
  const fetchers = model && (await out.load("index"));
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

/** Gives the same values to Zod and to the validator, and counts the verdicts. */
export async function compare(path: string, model?: ModelOptions) {
  const document = JSON.parse(readFileSync(path, "utf8"));
  const reasons = { ...REASONS, ...(model && SCALAR_REASONS) };
  const rewrites = Object.values(reasons);
  const judgesFor = (flag: "readOnly" | "writeOnly") => ({
    plain: validatorFor(document, flag),
    // The last of these has every rewrite.
    rewritten: rewrites.map((_, index) => validatorFor(document, flag, rewrites.slice(0, index + 1))),
  });
  const [requests, responses] = [judgesFor("readOnly"), judgesFor("writeOnly")];
  const random = seeded(1);
  const counts: Record<string, number> = { valid: 0, invalid: 0 };
  const count = (label: string) => {
    counts[label] = (counts[label] ?? 0) + 1;
  };
  const unexplained: object[] = [];

  for (const { name, raw, isRequest, schema, read } of await subjectsOf(path, document, model)) {
    const { plain, rewritten } = isRequest ? requests : responses;
    const whole = sample(raw, followIn(document), random);
    for (const value of [whole, ...Array.from({ length: FAULTS }, () => broken(whole, random))]) {
      const { success, error } = schema.safeParse(read(value));
      const isValid = plain(raw, value);
      count(isValid ? "valid" : "invalid");
      if (success === isValid) continue;
      // The reason is the rewrite from which on the validator agrees.
      const reason =
        Object.keys(reasons)[rewritten.findLastIndex((judge) => judge(raw, value) !== success) + 1];
      count(`Zod ${success ? "accepts" : "refuses"}: ${reason ?? "unexplained"}`);
      if (!reason) unexplained.push({ name, issue: error?.issues[0], value });
    }
  }
  return { counts, unexplained };
}
