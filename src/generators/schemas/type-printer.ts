import { hasTypedIndex, isBareObject } from "../../model/schema/combine.js";
import { hasDifferingArrays, hasMisleadingImpliedType, mixesScalars } from "../../model/schema/conflicts.js";
import { type Direction, isRequiredIn, reachableFrom } from "../../model/schema/directions.js";
import { flatten } from "../../model/schema/flatten.js";
import type { ArraySchema, NamedSchema, ObjectSchema, Schema } from "../../model/schema/types.js";
import type { Context } from "../context.js";
import { tagsOf } from "../source/doc-tags.js";
import { jsDoc, literal, quote, typeKey } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";

export const SCHEMAS = "schemas";

/** How many nested intersections are printed merged. In a recursive schema the nesting may never end. */
const MAX_MERGE_DEPTH = 5;

function literalType(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "number" && !Number.isFinite(value)) return "number";
  if (typeof value !== "object" || value === null) return literal(value);
  if (Array.isArray(value)) return `[${value.map(literalType).join(", ")}]`;
  const fields = Object.entries(value).map(([key, item]) => `${typeKey(key)}: ${literalType(item)}`);
  return fields.length > 0 ? `{ ${fields.join("; ")} }` : "{ [key: string]: never }";
}

/** Whether a schema's type is no union or intersection, as most are not. */
const isSingle = ({ kind, nullable }: Schema): boolean =>
  !nullable && kind !== "enum" && kind !== "union" && kind !== "intersection";

/** Prints schemas as TypeScript types for one file. It uses no global type that a schema could shadow. */
export class TypePrinter {
  private readonly context: Context;
  private readonly file: SourceFile;
  private readonly direction: Direction;
  /** The intersections being printed as one merged object, to detect one that contains itself. */
  private readonly merging = new Set<Schema>();

  constructor(context: Context, file: SourceFile, direction: Direction) {
    this.context = context;
    this.file = file;
    this.direction = direction;
  }

  /** `indent` is that of the line on which the type starts. */
  print(schema: Schema, indent = ""): string {
    return isSingle(schema) ? this.single(schema, indent) : this.alternatives(schema, indent).join(" | ");
  }

  /** One line of an object type, with its comment. */
  field(name: string, type: string, required: boolean, doc: string, indent: string): string {
    // Every object inherits these, so an optional one must also accept what is inherited.
    const inherited =
      !required && name in Object.prototype && name !== "__proto__" ? ` | {}[${quote(name)}]` : "";
    const accepted = required || this.direction === "response" ? type : `${type}${inherited} | undefined`;
    return `${doc}${indent}${typeKey(name)}${required ? "" : "?"}: ${accepted};\n`;
  }

  /** The members of a schema's type as a union; one for any other type. */
  private alternatives(schema: Schema, indent: string): string[] {
    if (isSingle(schema)) return [this.single(schema, indent)];
    let types: string[];
    if (schema.kind === "enum") types = schema.values.map(literalType);
    else if (schema.kind === "union")
      types = schema.members.flatMap((member) => this.alternatives(member, indent));
    else if (schema.kind === "intersection") types = this.intersection(schema, indent);
    else types = [this.single(schema, indent)];

    if (types.includes("unknown")) return ["unknown"];
    const distinct = [...new Set(types)].filter((type) => type !== "never" && type !== "null");
    if (schema.nullable || types.includes("null")) distinct.push("null");
    return distinct.length > 0 ? distinct : ["never"];
  }

  private single(schema: Schema, indent: string): string {
    switch (schema.kind) {
      case "ref":
        return this.reference(schema.target);
      case "object":
        return this.object(schema, indent);
      case "array":
        return this.array(schema, indent);
      case "binary":
        return this.global("Blob");
      default:
        return schema.appType === "Date" ? this.global("Date") : (schema.appType ?? schema.kind);
    }
  }

  private global(name: string): string {
    return this.file.module === SCHEMAS && !this.context.api.names.isFree(name) ? `globalThis.${name}` : name;
  }

  private reference(named: NamedSchema): string {
    const name = (this.direction === "request" && named.inputName) || named.name;
    return this.file.module === SCHEMAS
      ? name
      : `${this.file.useTypeNamespace("Schemas", `./${SCHEMAS}`)}.${name}`;
  }

  private operand(schema: Schema, indent: string): string {
    if (isSingle(schema)) return this.single(schema, indent);
    const alternatives = this.alternatives(schema, indent);
    const text = alternatives.join(" | ");
    if (/^[\w.$]+$/.test(text)) return text;
    return alternatives.length > 1 || schema.kind === "intersection" || schema.kind === "union"
      ? `(${text})`
      : text;
  }

  private intersection(schema: Schema & { kind: "intersection" }, indent: string): string[] {
    // An index signature in one member would reject the named properties of the others.
    const hasIndex = schema.members.some((member) => hasTypedIndex(flatten(member)));
    const { dates, int64 } = this.context.api.scalars;
    // On `A[] & B[]`, methods such as `map` see only `A`, so such arrays are merged too.
    const mustMerge =
      (hasIndex && flatten(schema).kind === "object") ||
      hasDifferingArrays(schema.members) ||
      hasMisleadingImpliedType(schema.members) ||
      ((dates || int64) && mixesScalars(schema.members));
    if (mustMerge && !this.merging.has(schema) && this.merging.size < (hasIndex ? 3 : MAX_MERGE_DEPTH)) {
      this.merging.add(schema);
      const types = this.alternatives(flatten(schema), indent);
      this.merging.delete(schema);
      return types;
    }
    const constraining = schema.members.filter(
      (member) => !isBareObject(flatten(member)) && member.kind !== "unknown",
    );
    const members = constraining.length > 0 ? constraining : schema.members.slice(0, 1);
    if (members.length === 1) return this.alternatives(members[0] as Schema, indent);
    return [[...new Set(members.map((member) => this.operand(member, indent)))].join(" & ")];
  }

  private array({ items, prefixItems, minItems = 0, maxItems }: ArraySchema, indent: string): string {
    if (!prefixItems) return `${this.operand(items, indent)}[]`;
    // With no `minItems`, authors mean the whole tuple, though JSON Schema would allow a shorter one.
    const isOptional = (index: number): boolean => minItems > 0 && index >= minItems;
    const fixed = prefixItems.map((item, i) =>
      isOptional(i) ? `${this.optionalOrRestItem(item, indent)}?` : this.print(item, indent),
    );
    const isClosed = items.kind === "never" || (maxItems !== undefined && maxItems <= prefixItems.length);
    return `[${(isClosed ? fixed : [...fixed, `...${this.optionalOrRestItem(items, indent)}[]`]).join(", ")}]`;
  }

  /**
   * A tuple's optional or rest item. There TypeScript does not see an alias inside a list, resolves the tuple at once,
   * and calls a recursive one circular. `| (Alias & never)` shows it the alias, and adds no value.
   */
  private optionalOrRestItem(schema: Schema, indent: string): string {
    const type = this.operand(schema, indent);
    const recursive = refsInsideArrays(schema).find((named) => reachableFrom([named.schema]).has(named));
    return recursive ? `(${type} | (${this.reference(recursive)} & never))` : type;
  }

  private object(schema: ObjectSchema, indent: string): string {
    const { properties, additional } = schema;
    if (properties.length === 0)
      return `{ [key: string]: ${additional ? this.print(additional, indent) : "unknown"} }`;
    const inner = `${indent}  `;
    let text = "{\n";
    for (const property of properties) {
      const doc = jsDoc(property.schema.description, tagsOf(property.schema), inner);
      text += this.field(
        property.name,
        this.print(property.schema, inner),
        isRequiredIn(property, this.direction),
        doc,
        inner,
      );
    }
    if (additional && additional.kind !== "never")
      text += `${inner}[key: string]: ${this.indexType(schema, additional, inner)};\n`;
    return `${text}${indent}}`;
  }

  /** TypeScript makes the named properties fit the index signature, so it has to allow their types too. */
  private indexType({ properties }: ObjectSchema, additional: Schema, indent: string): string {
    const types = this.alternatives(additional, indent);
    for (const property of types.includes("unknown") ? [] : properties) {
      if (property.name in Object.prototype) return "unknown";
      for (const type of this.alternatives(withoutProperties(property.schema), indent)) types.push(type);
      if (!isRequiredIn(property, this.direction)) types.push("undefined");
    }
    return types.includes("unknown") ? "unknown" : [...new Set(types)].join(" | ");
  }
}

/** The named schemas in the lists that are written inside a schema, but not inside its objects. */
function refsInsideArrays(schema: Schema, isInList = false): NamedSchema[] {
  if (schema.kind === "ref") return isInList ? [schema.target] : [];
  if (schema.kind === "array")
    return [...(schema.prefixItems ?? []), schema.items].flatMap((item) => refsInsideArrays(item, true));
  return "members" in schema ? schema.members.flatMap((member) => refsInsideArrays(member, isInList)) : [];
}

/** A wider type with no nested properties, so that an index signature does not print them a second time. */
function withoutProperties(schema: Schema): Schema {
  const { nullable } = schema;
  if (schema.kind === "object") return { kind: "object", properties: [], nullable };
  if (schema.kind === "array") {
    return {
      kind: "array",
      items: schema.prefixItems ? { kind: "unknown" } : withoutProperties(schema.items),
      nullable,
    };
  }
  if (schema.kind === "union")
    return { kind: "union", members: schema.members.map(withoutProperties), nullable };
  return schema.kind === "intersection" ? { kind: "unknown" } : schema;
}
