import { backEndOf } from "../../model/mocks/back-end.js";
import type { ExpectedModel } from "../../model/mocks/expected.js";
import type { NameScope } from "../../model/names.js";
import type { ApiModel, Operation } from "../../model/types.js";
import { MOCKS } from "../context.js";
import { printTraits, record } from "../fetchers/codecs.js";
import { Code, literal, pure, quote } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";
import type { MockSamples } from "./samples.js";

const block = (lines: string[], open: string, close: string, indent = "  "): string =>
  lines.length > 0
    ? `${open}\n${lines.map((line) => `${indent}  ${line}\n`).join("")}${indent}${close}`
    : open + close;

/** `statefulHandlers`, and the type of its seed data. `mocks` are in the order in which to try them. */
export function declareStatefulHandlers(
  api: ApiModel,
  file: SourceFile,
  mocks: [Operation, string][],
  samples: MockSamples,
  scope: NameScope,
): void {
  const { collections, actions } = backEndOf(api);
  const seeds = collections.map(({ path, source, isSingle }) => {
    const type = file.useType(isSingle ? "SeedValue" : "SeedRows", MOCKS);
    const at = source.path.length > 0 ? `, ${literal(source.path)}` : "";
    return `${quote(path)}?: ${type}<typeof ${source.operation.names.fetcher}${at}>;`;
  });
  const seed = scope.claim("Seed");
  file.add(
    `/** The rows that a fake back end starts with, by path. */\nexport interface ${seed} ${block(seeds, "{", "}", "")}`,
  );

  const printAll = (fields: { [name: string]: ExpectedModel }): Code =>
    new Code(record(Object.entries(fields).map(([name, field]) => [name, literal(print(field))])));
  const print = ({ items, properties, anyOf, sample, ...rest }: ExpectedModel): object => ({
    ...rest,
    items: items && print(items),
    properties: properties && printAll(properties),
    anyOf: anyOf?.map(([traits, member]) => [new Code(printTraits(traits)), print(member)]),
    sample: sample && samples.row(sample),
  });

  const tables = collections.map(({ path, source, expected, ids, ...rules }) => {
    const checks = { expected: expected && print(expected), ids: ids && printAll(ids) };
    return `${quote(path)}: ${literal({ row: samples.row(source.schema), ...rules, ...checks })},`;
  });
  const routes = mocks.map(([operation, mock]) => {
    const action = actions.get(operation);
    const rules = action && literal({ ...action, expected: action.expected && print(action.expected) });
    return `${file.use("route", MOCKS)}(${rules ? `${mock}, ${rules}` : mock}),`;
  });
  const parts = [`collections: ${block(tables, "{", "}")},`, `routes: ${block(routes, "[", "]")},`];
  const value = pure(file.use("createStatefulHandlers", MOCKS), `() => (${block(parts, "{", "}", "")})`);
  const type = `${file.useType("StatefulHandlers", MOCKS)}<${seed}>`;
  file.add(
    `/** Handlers for a fake back end that remembers writes. Each call starts anew. */\nexport const ${scope.claim("statefulHandlers")}: ${type} = ${value};`,
  );
}
