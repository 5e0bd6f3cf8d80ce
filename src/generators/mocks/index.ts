import { recordOrNone } from "../../model/lists.js";
import { mockListOf } from "../../model/mocks/envelope.js";
import { NameScope } from "../../model/names.js";
import { findStreamContent } from "../../model/operation/responses.js";
import { bySpecificity } from "../../model/route-order.js";
import { elementOf } from "../../model/schema/fields.js";
import { flatten } from "../../model/schema/flatten.js";
import type { Operation } from "../../model/types.js";
import { type Generator, MOCKS, moduleOf } from "../context.js";
import { streamFormatOf } from "../fetchers/index.js";
import { literal, pure } from "../source/escape.js";
import { shortDoc } from "../source/operation-doc.js";
import { MockSamples } from "./samples.js";
import { declareStatefulHandlers } from "./stateful-handlers.js";

/** The path parameters that a resolver should get as numbers or booleans, and the query parameters likewise. */
function parameterKinds({ parameters }: Operation): object | undefined {
  const entries = parameters.flatMap(({ key, schema, in: location }): [string, string][] => {
    if (location !== "path" && location !== "query") return [];
    const flat = flatten(schema);
    const item = elementOf(flat);
    // A 64-bit integer stays text until the operation's codec reads it.
    const kind = item.kind === "enum" ? typeof item.values[0] : (item.appType ?? item.kind);
    const scalar = kind === "number" || kind === "boolean" ? kind : "string";
    if (flat.kind === "array") return [[key, `${scalar}[]`]];
    return scalar === "string" ? [] : [[key, scalar]];
  });
  return recordOrNone(entries);
}

/** `mocks.ts`: an MSW handler factory for each operation, `handlers` with all of them, and `statefulHandlers`. */
export const generateMocks: Generator = (context) => {
  if (!context.options.mocks) return;
  const file = context.file("mocks");
  const mocks = new Map<Operation, string>();
  const scope = new NameScope();
  // The file imports these, and a name from the spec wins over one of ours.
  for (const { names } of context.api.operations) scope.claim(names.fetcher);
  const samples = new MockSamples(context, file, scope);

  for (const operation of context.api.operations) {
    const { names, successes } = operation;
    const stream = findStreamContent(successes);
    const success = successes.find(({ content }) => (stream ? content === stream : content)) ?? successes[0];
    const status = Number(success?.status) || 200;
    const content = success?.content;
    const details = literal({
      status: status === 200 ? undefined : status,
      type: content?.mediaType === "application/json" ? undefined : content?.mediaType,
      format: stream ? streamFormatOf(stream) : content?.format === "json" ? undefined : content?.format,
      parameters: parameterKinds(operation),
      paging: operation.paging?.rules,
      list: content?.format === "json" ? mockListOf(operation) : undefined,
      ...(content && samples.success(operation, content)),
      errors: samples.failures(operation),
    });
    const name = scope.claim(`mock${names.pascal}`);
    const fetcher = file.use(names.fetcher, moduleOf(operation, "fetchers"));
    file.add(
      `${shortDoc(operation, "An MSW handler")}export const ${name} = ${pure(file.use("createMock", MOCKS), fetcher, details)};`,
    );
    mocks.set(operation, name);
  }

  const ordered = bySpecificity(context.api.operations).map((operation): [Operation, string] => [
    operation,
    mocks.get(operation) as string,
  ]);
  const list = ordered.map(([, name]) => `  ${name}(),\n`);
  const handlers = pure(file.use("createHandlers", MOCKS), `() => [\n${list.join("")}]`);
  // With no annotation, a declaration file would have to name a type inside msw, which pnpm hides.
  file.add(
    `/** A handler for every operation, the most specific path first. */\nexport const handlers: ${file.useType("Handlers", MOCKS)} = ${handlers};`,
  );
  declareStatefulHandlers(context.api, file, ordered, samples, scope);
  samples.finish();
};
