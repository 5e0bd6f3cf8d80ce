import { readFileSync } from "node:fs";
import { camelCase } from "../../../src/model/names.js";
import { generated } from "../../support/generated.js";
import { broken, sample, seeded } from "./data.js";
import { at, followIn, validatorFor } from "./json-schema.js";
import { REASONS } from "./reasons.js";

const FAULTS = 6;

/** Each named schema, and each JSON body and response that is written in place, with its Zod schema. */
async function subjectsOf(path: string, document: any) {
  const out = await generated(path, { output: { zod: true, fetchersOnly: true } });
  const zod = await out.load("zod");
  const follow = followIn(document);
  const inline = (message: any) => {
    const schema = follow(message)?.content?.["application/json"]?.schema;
    return schema?.$ref ? undefined : schema;
  };
  const subjects = out.api.schemas.flatMap(({ name, component, location }) =>
    component ? [{ name: `${camelCase(name)}Schema`, raw: at(document, location), isRequest: false }] : [],
  );
  for (const { names, location, body, successes, data } of out.api.operations) {
    const { requestBody, responses } = at(document, location);
    if (body?.format === "json")
      subjects.push({ name: `${names.id}BodySchema`, raw: inline(requestBody), isRequest: true });
    if (successes.length === 1 && data.kind !== "null")
      subjects.push({
        name: `${camelCase(names.response)}Schema`,
        raw: inline(responses[successes[0]?.status ?? ""]),
        isRequest: false,
      });
  }
  return subjects.filter(({ raw }) => raw).map((subject) => ({ ...subject, schema: zod[subject.name] }));
}

/** Gives the same values to Zod and to the validator, and counts the verdicts. */
export async function compare(path: string) {
  const document = JSON.parse(readFileSync(path, "utf8"));
  const rewrites = Object.values(REASONS);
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

  for (const { name, raw, isRequest, schema } of await subjectsOf(path, document)) {
    const { plain, rewritten } = isRequest ? requests : responses;
    const whole = sample(raw, followIn(document), random);
    for (const value of [whole, ...Array.from({ length: FAULTS }, () => broken(whole, random))]) {
      const { success, error } = schema.safeParse(value);
      const isValid = plain(raw, value);
      count(isValid ? "valid" : "invalid");
      if (success === isValid) continue;
      // The reason is the rewrite from which on the validator agrees.
      const reason =
        Object.keys(REASONS)[rewritten.findLastIndex((judge) => judge(raw, value) !== success) + 1];
      count(`Zod ${success ? "accepts" : "refuses"}: ${reason ?? "unexplained"}`);
      if (!reason) unexplained.push({ name, issue: error?.issues[0], value });
    }
  }
  return { counts, unexplained };
}
