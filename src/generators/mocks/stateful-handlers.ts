import { backEndOf } from "../../model/mocks/back-end.js";
import type { NameScope } from "../../model/names.js";
import type { ApiModel, Operation } from "../../model/types.js";
import { MOCKS } from "../context.js";
import { literal, pure, quote } from "../source/escape.js";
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

  const tables = collections.map(
    ({ path, source, ...rules }) =>
      `${quote(path)}: ${literal({ row: samples.row(source.schema), ...rules })},`,
  );
  const routes = mocks.map(([operation, mock]) => {
    const action = actions.get(operation);
    return `${file.use("route", MOCKS)}(${action ? `${mock}, ${literal(action)}` : mock}),`;
  });
  const parts = [`collections: ${block(tables, "{", "}")},`, `routes: ${block(routes, "[", "]")},`];
  const value = pure(file.use("createStatefulHandlers", MOCKS), `() => (${block(parts, "{", "}", "")})`);
  const type = `${file.useType("StatefulHandlers", MOCKS)}<${seed}>`;
  file.add(
    `/** Handlers for a fake back end that remembers writes. Each call starts anew. */\nexport const ${scope.claim("statefulHandlers")}: ${type} = ${value};`,
  );
}
