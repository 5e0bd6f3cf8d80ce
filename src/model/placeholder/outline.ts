import { isComposite, type ListBounds, type Shape } from "../../runtime/placeholder/shape.js";
import { hasFlag, isRequiredIn } from "../schema/directions.js";
import { fieldsOf } from "../schema/fields.js";
import { flatten } from "../schema/flatten.js";
import type { Annotations, ArraySchema, ObjectSchema, Property, Schema } from "../schema/types.js";
import type { Operation } from "../types.js";
import { conforms } from "./conforms.js";
import { hintOf } from "./hints.js";
import { MAX_FORCED_SIZE, numberShape, type Purpose, stringShape, withTextBounds } from "./leaves.js";
import { Patterns } from "./pattern.js";
import { VariantChooser } from "./variants.js";

/** A shape that is declared once and referred to by name. It is how the graph stays a graph. */
export class SharedOutline {
  readonly name: string;
  outline: Outline = null;

  constructor(name: string) {
    this.name = name;
  }
}

/** A `Shape` in which a `SharedOutline` stands where generated code has a function. */
export type Outline = Shape | SharedOutline | readonly unknown[] | { [key: string]: Outline };

/** Derives the shapes from which the runtime builds placeholder data or mock data. */
export class Outliner {
  /** Every shared outline so far. `finish` fills them in. */
  readonly shared: SharedOutline[] = [];
  readonly patterns = new Patterns();
  private readonly pending: [SharedOutline, Schema, isError: boolean][] = [];
  private readonly byIdentity = new Map<object, SharedOutline>();
  /** An error's body keeps the fields that other responses leave out, so it shares no outline with them. */
  private readonly ofErrors = new Map<object, SharedOutline>();
  private isError = false;
  private readonly variants = new VariantChooser();
  private readonly purpose: Purpose;

  constructor(purpose: Purpose) {
    this.purpose = purpose;
  }

  /**
   * `name` is that of the property that holds the value; it hints at what is plausible. What a reference or an
   * intersection leads to may hold itself, so it is shared. For a member that is written inside such a union,
   * `outer` is the one that led to the union.
   */
  outline(schema: Schema, name: string, outer?: Schema): Outline {
    const flat = flatten(schema);
    const via = flat === schema ? outer : schema;
    if (flat.kind === "union") return this.outline(withExample(this.variants.choose(flat), flat), name, via);
    if (!via || (flat.kind !== "object" && flat.kind !== "array")) return this.concrete(flat, name);
    // Lists of scalars stay inline, where the property's name still tells what they hold.
    if (flat.kind === "array" && isScalar(flatten(flat.items)) && !flat.prefixItems)
      return this.concrete(flat, name);
    const identity = via.kind === "ref" ? via.target : via;
    const known = this.isError ? this.ofErrors : this.byIdentity;
    let shared = known.get(identity);
    if (!shared) {
      shared = new SharedOutline(nameOf(via) ?? name);
      known.set(identity, shared);
      this.shared.push(shared);
      this.pending.push([shared, schema.kind === "ref" ? flatten(schema.target.schema) : flat, this.isError]);
    }
    return shared;
  }

  /** The outline of an operation's response, which tells the runtime where its main list is. */
  response({ data, list }: Pick<Operation, "data" | "list">): Outline {
    const outline = this.outline(data, "");
    if (list) return list.path.length > 0 ? ["envelope", outline, { list: list.path }] : outline;
    // An object with an id says as much by itself, and one of plain values has no list to mistake.
    const fields = fieldsOf(data);
    const isPlain =
      fields.some(({ name }) => name === "id") || fields.every(({ schema }) => isScalar(flatten(schema)));
    return isPlain ? outline : ["resource", outline];
  }

  /** The outline of an error's body. */
  error(schema: Schema): Outline {
    this.isError = true;
    const outline = this.outline(schema, "");
    this.isError = false;
    return outline;
  }

  finish(): void {
    for (const [shared, schema, isError] of this.pending) {
      this.isError = isError;
      shared.outline = this.concrete(schema, shared.name);
    }
    this.isError = false;
    this.pending.length = 0;
  }

  private concrete(schema: Schema, name: string): Outline {
    const { example } = schema;
    switch (schema.kind) {
      case "string": {
        const shape = stringShape(schema, hintOf(name), this.purpose, this.patterns);
        return this.purpose === "placeholder" ? withTextBounds(shape, schema, this.patterns) : shape;
      }
      case "number":
        return numberShape(schema, hintOf(name), this.purpose);
      case "boolean":
        return (example ?? schema.default) === true && !hintOf(name).isNextPage;
      case "enum":
        return ["value", ...schema.values.slice(0, 3)];
      case "binary":
        return "binary";
      case "array":
        return this.list(schema, name);
      case "object":
        return this.object(schema);
      case "unknown":
        return this.purpose === "sample" && example !== undefined
          ? ["value", example]
          : name
            ? hintOf(name).text
            : {};
      default:
        return null;
    }
  }

  private list(schema: ArraySchema & Annotations, name: string): Outline {
    const { items, prefixItems, example } = schema;
    const min = Math.min(schema.minItems ?? 0, MAX_FORCED_SIZE);
    if (prefixItems) {
      const rest = Array.from({ length: Math.max(0, min - prefixItems.length) }, () => items);
      return [
        "tuple",
        ...[...prefixItems, ...rest].slice(0, schema.maxItems).map((item) => this.outline(item, name)),
      ];
    }
    const flatItems = flatten(items);
    if (flatItems.kind === "never") return ["tuple"];
    const examples = Array.isArray(example) && example.length > 0 ? example : undefined;
    if (
      examples &&
      this.purpose === "sample" &&
      isScalar(flatItems) &&
      conforms(examples, schema, this.patterns)
    ) {
      return ["value", examples];
    }
    const item = this.outline(withExample(items, { example: examples?.[0] }), name);
    let max = schema.maxItems ?? Infinity;
    if (schema.uniqueItems) max = Math.min(max, Math.max(min, distinctValues(item)));
    const bounds: ListBounds = {
      ...(examples && examples.length > 1 && { length: Math.min(examples.length, 10) }),
      ...(min > 0 && { min }),
      ...(max < 1000 && { max }),
    };
    return Object.keys(bounds).length > 0 ? ["list", item, bounds] : ["list", item];
  }

  private object(schema: ObjectSchema & Annotations): Outline {
    const { properties, minProperties = 0, maxProperties = Infinity } = schema;
    const fields: { [key: string]: Outline } = Object.create(null);
    const example = schema.example as { [key: string]: unknown } | undefined;
    let spare = maxProperties - properties.filter(({ required }) => required).length;
    for (const property of properties) {
      if (!property.required && spare-- <= 0) continue;
      const outline = this.field(property, example?.[property.name], minProperties > 0);
      if (outline !== undefined) fields[property.name] = outline;
    }
    if (properties.length === 0 || properties.length < minProperties) this.addEntries(schema, fields);
    return fields;
  }

  /** The outline of one property, or `undefined` to leave it out. */
  private field(property: Property, example: unknown, isNeeded: boolean): Outline | undefined {
    const { name, schema } = property;
    const flat = flatten(schema);
    const isOptional = !isRequiredIn(property, "response") && !isNeeded;
    const hint = hintOf(name);
    const isUnwanted =
      (hint.isExceptional && !this.isError) || (this.purpose === "sample" && hint.isNextPage);
    if (isOptional && (isUnwanted || flat.kind === "never" || hasFlag(schema, "writeOnly"))) return undefined;
    if (isUnwanted && flat.nullable) return null;
    const outline = this.outline(withExample(schema, { example }), name);
    // A single value is missing only where a silhouette says so, and mock data has none.
    if (!isComposite(outline) && this.purpose === "sample") return outline;
    if (flat.nullable && !(isOptional && isComposite(outline))) return ["nullable", outline];
    return isOptional ? ["optional", outline] : outline;
  }

  /** A map gets a few entries, so that a view of it has rows. */
  private addEntries(schema: ObjectSchema, fields: { [key: string]: Outline }): void {
    const { additional, keyPatterns, minProperties = 0, maxProperties = Infinity } = schema;
    const isTyped = additional !== undefined && additional.kind !== "unknown";
    if (additional?.kind === "never" || (minProperties === 0 && (!isTyped || keyPatterns))) return;
    const value = isTyped ? this.outline(additional, "") : 12;
    const usual = isComposite(value) && !(value instanceof SharedOutline) ? 1 : 3;
    const count = Math.min(Math.max(minProperties, usual), maxProperties, 100);
    // The runtime resizes a map whose keys are `key1` and so on, which one with bounds must not be.
    const isBounded = this.purpose === "placeholder" && (minProperties > 0 || maxProperties < Infinity);
    for (let index = 0; index < count; index++) {
      const key = keyPatterns?.[0] ? this.patterns.sample(keyPatterns[0], 4, index) : undefined;
      fields[key ?? `${isBounded ? "entry" : "key"}${index + 1}`] ??=
        isComposite(value) && index >= minProperties ? ["optional", value] : value;
    }
  }
}

const isScalar = ({ kind }: Schema): boolean => kind !== "object" && kind !== "array" && kind !== "union";

function nameOf(schema: Schema): string | undefined {
  if (schema.kind === "ref") return schema.target.name;
  return schema.kind === "intersection" ? schema.members.map(nameOf).findLast(Boolean) : undefined;
}

/** Hands an enclosing example down. Composite references keep their own, as their outline is shared. */
function withExample(schema: Schema, { example }: Annotations): Schema {
  if (example == null || schema.example !== undefined) return schema;
  const flat = flatten(schema);
  return flat === schema || isScalar(flat) ? { ...flat, example } : schema;
}

/** How many different values the items of a list with this outline can count on. */
function distinctValues(outline: Outline): number {
  if (Array.isArray(outline) && outline[0] === "text") return Infinity;
  if (Array.isArray(outline))
    return outline[0] === "value" ? outline.length - 1 : outline[0] === "serial" ? 100 : 1;
  return typeof outline === "number" || (typeof outline === "string" && outline !== "number") ? Infinity : 1;
}
