import { camelCase, NameScope } from "../../model/names.js";
import { NamedShape, type ShapeBuilder, type ShapeNode } from "../../model/placeholder/shape-builder.js";
import type { Context } from "../context.js";
import { indexedKey, literal } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";

/** Prints `Shape` declarations into one file. */
export class ShapePrinter {
  /** The names in its file. */
  readonly scope = new NameScope();
  private readonly names = new Map<NamedShape, string>();
  private readonly context: Context;
  private readonly file: SourceFile;
  private readonly builder: ShapeBuilder;
  private readonly typeSource: string;

  /** `typeSource` is the entry that the `Shape` type is imported from. */
  constructor(context: Context, file: SourceFile, builder: ShapeBuilder, typeSource: string) {
    this.context = context;
    this.file = file;
    this.builder = builder;
    this.typeSource = typeSource;
  }

  /** A name that no file that imports it has an export of. */
  claim(text: string): string {
    const wanted = `${camelCase(text).replace(/^(?=\d|mock[A-Z\d])/, "_")}Shape`.replace(
      /^Shape$/,
      "dataShape",
    );
    return this.scope.claimBeside(this.context.api.names, wanted);
  }

  /** With an `indent`, an object gets a line for each key. */
  print(shape: unknown, indent?: string): string {
    if (typeof shape === "number") return literal(["text", shape]);
    if (typeof shape !== "object" || shape === null) return literal(shape);
    if (shape instanceof NamedShape) return this.nameOf(shape);
    if (Array.isArray(shape)) return this.printTagged(shape, indent);
    const inner = indent === undefined ? undefined : `${indent}  `;
    const fields = Object.entries(shape).map(
      ([key, field]) => `${indexedKey(key)}: ${this.print(field, inner)}`,
    );
    if (fields.length === 0) return "{}";
    return inner ? `{\n${inner}${fields.join(`,\n${inner}`)},\n${indent}}` : `{ ${fields.join(", ")} }`;
  }

  /** An expression that reads no other shape until it is called. */
  printLazy(shape: ShapeNode): string {
    const text = this.print(shape);
    return `() => ${text.startsWith("{") ? `(${text})` : text}`;
  }

  /** Declares a shape as a function, so that it may refer to those declared after it. */
  declare(name: string, shape: ShapeNode, keyword: "const" | "export const"): void {
    this.declareSource(name, this.print(shape, ""), keyword);
  }

  declareSource(name: string, text: string, keyword: "const" | "export const"): void {
    const body = text.startsWith("{") ? `(${text})` : text;
    this.file.add(`${keyword} ${name} = (): ${this.file.useType("Shape", this.typeSource)} => ${body};`);
  }

  /** Declares every shared shape that the printed ones lead to. */
  declareShared(keyword: "const" | "export const"): void {
    this.builder.finish();
    for (const [shared, name] of this.names) this.declare(name, shared.shape, keyword);
  }

  private printTagged([tag, ...parts]: unknown[], indent: string | undefined): string {
    if (tag === "value" || tag === "serial" || tag === "count" || tag === "text")
      return literal([tag, ...parts]);
    // All but a tuple hold one shape, and then their options.
    const printed = parts.map((part, at) =>
      at === 0 || tag === "tuple" ? this.print(part, indent) : literal(part),
    );
    return `[${[literal(tag), ...printed].join(", ")}]`;
  }

  private nameOf(shared: NamedShape): string {
    let name = this.names.get(shared);
    if (!name) {
      name = this.claim(shared.name);
      this.names.set(shared, name);
    }
    return name;
  }
}
