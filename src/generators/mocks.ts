import { NameScope } from "../model/names.js";
import { streamOf } from "../model/operation/responses.js";
import { conforms } from "../model/placeholder/conforms.js";
import { Outliner } from "../model/placeholder/outline.js";
import { bySpecificity } from "../model/route-order.js";
import { flatten } from "../model/schema/flatten.js";
import type { Content, Operation } from "../model/types.js";
import { type Generator, MOCKS, moduleOf } from "./context.js";
import { Code, jsonString, literal, pure } from "./escape.js";
import { streamFormatOf } from "./fetchers.js";
import { shortDoc } from "./operation-doc.js";
import { ShapePrinter } from "./shape-printer.js";

/** The path parameters that a resolver should get as numbers or booleans, and the query parameters likewise. */
function parameterKinds({ parameters }: Operation): object | undefined {
  const entries = parameters.flatMap(({ key, schema, in: location }) => {
    if (location !== "path" && location !== "query") return [];
    const flat = flatten(schema);
    const item = flat.kind === "array" ? flatten(flat.items) : flat;
    const kind = item.kind === "enum" ? typeof item.values[0] : item.kind;
    const scalar = kind === "number" || kind === "boolean" ? kind : "string";
    if (flat.kind === "array") return [[key, `${scalar}[]`]];
    return scalar === "string" ? [] : [[key, scalar]];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** `mocks.ts`: an MSW handler factory for each operation, and `handlers` with all of them. */
export const generateMocks: Generator = (context) => {
  if (!context.options.mocks) return;
  const file = context.file("mocks");
  const outliner = new Outliner("sample");
  const printer = new ShapePrinter(context, file, outliner, MOCKS);
  const examples = new Map<unknown, string>();
  const mocks = new Map<Operation, string>();
  const scope = new NameScope();

  /** The spec's example where it fits the schema, else data derived from the schema. */
  const sampleOf = (operation: Operation, content: Content): object => {
    const example = content.example() ?? flatten(content.schema).example;
    if (
      typeof example !== "object" ||
      example === null ||
      !conforms(example, content.schema, outliner.patterns)
    ) {
      const outline = outliner.outline(
        example === undefined ? content.schema : { ...content.schema, example },
        "",
      );
      // A function, as it may name shapes that are declared further down.
      return { shape: new Code(printer.printLazy(outline)) };
    }
    let name = examples.get(example);
    if (!name) {
      name = scope.claim(`${operation.names.id}Example`.replace(/^(?=mock|fetch)/, "_"));
      examples.set(example, name);
      // As JSON text, which costs the type checker nothing, where an object of that size would not.
      file.add(`const ${name} = ${jsonString(example)};`);
    }
    return { example: new Code(name) };
  };

  for (const operation of context.api.operations) {
    const { names, successes } = operation;
    const stream = streamOf(successes);
    const success = successes.find(({ content }) => (stream ? content === stream : content)) ?? successes[0];
    const status = Number(success?.status) || 200;
    const content = success?.content;
    const details = literal({
      status: status === 200 ? undefined : status,
      type: content?.mediaType === "application/json" ? undefined : content?.mediaType,
      format: stream ? streamFormatOf(stream) : content?.format === "json" ? undefined : content?.format,
      parameters: parameterKinds(operation),
      paging: operation.paging?.rules,
      ...(content && sampleOf(operation, content)),
    });
    const name = scope.claim(`mock${names.pascal}`);
    const fetcher = file.use(names.fetcher, moduleOf(operation, "fetchers"));
    file.add(
      `${shortDoc(operation)}export const ${name} = ${pure(file.use("createMock", MOCKS), fetcher, details)};`,
    );
    mocks.set(operation, name);
  }
  printer.declareShared("const");

  const list = bySpecificity(context.api.operations).map((operation) => `  ${mocks.get(operation)}(),\n`);
  const handlers = pure(file.use("createHandlers", MOCKS), `() => [\n${list.join("")}]`);
  file.add(
    `/** A handler for every operation, the most specific path first. */\nexport const handlers = ${handlers};`,
  );
};
