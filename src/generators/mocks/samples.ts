import type { NameScope } from "../../model/names.js";
import { conforms } from "../../model/placeholder/conforms.js";
import { ShapeBuilder, type ShapeNode } from "../../model/placeholder/shape-builder.js";
import { flatten } from "../../model/schema/flatten.js";
import type { Schema } from "../../model/schema/types.js";
import type { Content, Operation } from "../../model/types.js";
import { type Context, MOCKS } from "../context.js";
import { ShapePrinter } from "../skeletons/shape-printer.js";
import { Code, jsonString, literal, valueKey } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";

/** Declares the data of mocks in one file: each example, shape and set of errors once. */
export class MockSamples {
  private readonly builder = new ShapeBuilder("sample");
  private readonly printer: ShapePrinter;
  private readonly file: SourceFile;
  private readonly scope: NameScope;
  private readonly examples = new Map<unknown, string>();
  private readonly errorBodies = new Map<Content, string>();
  private readonly errors = new Map<string, string>();

  constructor(context: Context, file: SourceFile, scope: NameScope) {
    this.printer = new ShapePrinter(context, file, this.builder, MOCKS);
    this.file = file;
    this.scope = scope;
  }

  /** The data of a response that succeeds. */
  success(operation: Operation, content: Content): object {
    const list = operation.kind === "stream" ? undefined : operation.list;
    return this.sample(operation, content, (data) => this.builder.response({ data, list }));
  }

  /** The bodies of an operation's errors, by status. */
  failures(operation: Operation): Code | undefined {
    const bodies = operation.failures.map(({ content }) => content && this.error(operation, content));
    if (!bodies.some(Boolean)) return undefined;
    const fields = operation.failures.map(({ status }, at) => `${valueKey(status)}: ${bodies[at] ?? "{}"}`);
    const text = `{ ${fields.join(", ")} }`;
    let name = this.errors.get(text);
    if (!name) {
      name = this.claim(operation, "Errors");
      this.errors.set(text, name);
      this.file.add(`const ${name}: ${this.file.useType("MockErrors", MOCKS)} = ${text};`);
    }
    return new Code(name);
  }

  row(schema: Schema): Code {
    return this.lazy(this.builder.build(schema, ""));
  }

  finish(): void {
    this.printer.declareShared("const");
  }

  private error(operation: Operation, content: Content): string | undefined {
    if (content.format !== "json" && content.format !== "text") return undefined;
    let body = this.errorBodies.get(content);
    if (!body) {
      const type = content.mediaType === "application/json" ? undefined : content.mediaType;
      const sample = this.sample(operation, content, (schema) => this.builder.error(schema));
      body = literal({ type, format: content.format === "text" ? "text" : undefined, ...sample });
      this.errorBodies.set(content, body);
    }
    return body;
  }

  /** The spec's example where it fits the schema, else data derived from the schema. */
  private sample(operation: Operation, content: Content, shape: (schema: Schema) => ShapeNode): object {
    const { schema } = content;
    const example = content.example() ?? flatten(schema).example;
    if (typeof example !== "object" || example === null || !conforms(example, schema, this.builder.patterns))
      return { shape: this.lazy(shape(example === undefined ? schema : { ...schema, example })) };
    let name = this.examples.get(example);
    if (!name) {
      name = this.claim(operation, "Example");
      this.examples.set(example, name);
      // As JSON text, which costs the type checker nothing, where an object of that size would not.
      this.file.add(`const ${name} = ${jsonString(example)};`);
    }
    return { example: new Code(name) };
  }

  /** A function, as it may name shapes that are declared further down. */
  private lazy(shape: ShapeNode): Code {
    return new Code(this.printer.printLazy(shape));
  }

  private claim({ names }: Operation, suffix: string): string {
    return this.scope.claim(`${names.id}${suffix}`.replace(/^(?=mock|fetch)/, "_"));
  }
}
