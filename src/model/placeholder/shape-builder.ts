import { isComposite, type ListBounds, type Shape } from "../../runtime/placeholder/shape.js";
import { hasFlag, isRequiredIn } from "../schema/directions.js";
import { fieldsOf } from "../schema/fields.js";
import { flatten, targetOrSelf } from "../schema/flatten.js";
import type { Annotations, ArraySchema, ObjectSchema, Property, Schema } from "../schema/types.js";
import type { Operation } from "../types.js";
import { conforms } from "./conforms.js";
import { hintOf } from "./hints.js";
import { MAX_FORCED_SIZE, numberShape, type Purpose, stringShape, withTextBounds } from "./leaves.js";
import { Patterns } from "./pattern.js";
import { VariantChooser } from "./variants.js";

/** A shape that is declared once and referred to by name. So a recursive schema needs no expanding. */
export class NamedShape {
  readonly name: string;
  shape: ShapeNode = null;

  constructor(name: string) {
    this.name = name;
  }
}

/** A `Shape` in which a `NamedShape` stands where generated code has a function. */
export type ShapeNode = Shape | NamedShape | readonly unknown[] | { [key: string]: ShapeNode };

/** Derives the shapes from which the runtime builds placeholder data or mock data. */
export class ShapeBuilder {
  /** Every shared shape so far. `finish` fills them in. */
  readonly shared: NamedShape[] = [];
  readonly patterns = new Patterns();
  private readonly pending: [NamedShape, Schema, isError: boolean][] = [];
  private readonly byIdentity = new Map<object, NamedShape>();
  /** An error's body keeps the fields that other responses leave out, so it shares no shape with them. */
  private readonly ofErrors = new Map<object, NamedShape>();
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
  build(schema: Schema, name: string, outer?: Schema): ShapeNode {
    const flat = flatten(schema);
    const via = flat === schema ? outer : schema;
    if (flat.kind === "union") return this.build(withExample(this.variants.choose(flat), flat), name, via);
    if (!via || (flat.kind !== "object" && flat.kind !== "array")) return this.concrete(flat, name);
    // Lists of scalars stay inline, where the property's name still tells what they hold.
    if (flat.kind === "array" && isScalar(flatten(flat.items)) && !flat.prefixItems)
      return this.concrete(flat, name);
    const identity = targetOrSelf(via);
    const known = this.isError ? this.ofErrors : this.byIdentity;
    let shared = known.get(identity);
    if (!shared) {
      shared = new NamedShape(nameOf(via) ?? name);
      known.set(identity, shared);
      this.shared.push(shared);
      this.pending.push([shared, schema.kind === "ref" ? flatten(schema.target.schema) : flat, this.isError]);
    }
    return shared;
  }

  /** The shape of an operation's response, which tells the runtime where its main list is. */
  response({ data, list }: Pick<Operation, "data" | "list">): ShapeNode {
    const shape = this.build(data, "");
    if (list) return list.path.length > 0 ? ["envelope", shape, { list: list.path }] : shape;
    // The tag keeps the runtime from guessing a main list. It guesses none for an object with an `id`, or of scalars.
    const fields = fieldsOf(data);
    const isPlain =
      fields.some(({ name }) => name === "id") || fields.every(({ schema }) => isScalar(flatten(schema)));
    return isPlain ? shape : ["resource", shape];
  }

  /** The shape of an error's body. */
  error(schema: Schema): ShapeNode {
    this.isError = true;
    const shape = this.build(schema, "");
    this.isError = false;
    return shape;
  }

  finish(): void {
    for (const [shared, schema, isError] of this.pending) {
      this.isError = isError;
      shared.shape = this.concrete(schema, shared.name);
    }
    this.isError = false;
    this.pending.length = 0;
  }

  private concrete(schema: Schema, name: string): ShapeNode {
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

  private list(schema: ArraySchema & Annotations, name: string): ShapeNode {
    const { items, prefixItems, example } = schema;
    const min = Math.min(schema.minItems ?? 0, MAX_FORCED_SIZE);
    if (prefixItems) {
      const rest = Array.from({ length: Math.max(0, min - prefixItems.length) }, () => items);
      return [
        "tuple",
        ...[...prefixItems, ...rest].slice(0, schema.maxItems).map((item) => this.build(item, name)),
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
    let item = this.build(withExample(items, { example: examples?.[0] }), name);
    if (schema.uniqueItems && min > distinctValues(item)) item = this.distinct(flatItems) ?? item;
    let max = schema.maxItems ?? Infinity;
    if (schema.uniqueItems) max = Math.min(max, Math.max(min, distinctValues(item)));
    const bounds: ListBounds = {
      ...(examples && examples.length > 1 && { length: Math.min(examples.length, 10) }),
      ...(min > 0 && { min }),
      ...(max < 1000 && { max }),
    };
    return Object.keys(bounds).length > 0 ? ["list", item, bounds] : ["list", item];
  }

  /** A scalar that differs between all the items of a list, as an id does. */
  private distinct(schema: Schema): ShapeNode | undefined {
    if (schema.kind === "enum") return ["value", ...schema.values];
    if (schema.kind === "boolean") return ["value", false, true];
    return isScalar(schema) ? this.concrete(schema, "id") : undefined;
  }

  private object(schema: ObjectSchema & Annotations): ShapeNode {
    const { properties, minProperties = 0, maxProperties = Infinity } = schema;
    const fields: { [key: string]: ShapeNode } = Object.create(null);
    const example = schema.example as { [key: string]: unknown } | undefined;
    let spare = maxProperties - properties.filter((each) => isRequiredIn(each, "response")).length;
    for (const property of properties) {
      if (!isRequiredIn(property, "response") && spare-- <= 0) continue;
      const shape = this.field(property, example?.[property.name], minProperties > 0);
      if (shape !== undefined) fields[property.name] = shape;
    }
    if (properties.length === 0 || properties.length < minProperties) this.addEntries(schema, fields);
    return fields;
  }

  /** The shape of one property, or `undefined` to leave it out. */
  private field(property: Property, example: unknown, isNeeded: boolean): ShapeNode | undefined {
    const { name, schema } = property;
    const flat = flatten(schema);
    const isOptional = !isRequiredIn(property, "response") && !isNeeded;
    const hint = hintOf(name);
    const isUnwanted =
      (hint.isExceptional && !this.isError) || (this.purpose === "sample" && hint.isNextPage);
    if (isOptional && (isUnwanted || flat.kind === "never" || hasFlag(schema, "writeOnly"))) return undefined;
    if (isUnwanted && flat.nullable) return null;
    const shape = this.build(withExample(schema, { example }), name);
    // Only a silhouette can leave a scalar out, and mock data has no silhouette.
    if (!isComposite(shape) && this.purpose === "sample") return shape;
    if (flat.nullable && !(isOptional && isComposite(shape))) return ["nullable", shape];
    return isOptional ? ["optional", shape] : shape;
  }

  /** A map gets a few entries, so that a view of it has rows. */
  private addEntries(schema: ObjectSchema, fields: { [key: string]: ShapeNode }): void {
    const { additional, keyPatterns, minProperties = 0, maxProperties = Infinity } = schema;
    const isTyped = additional !== undefined && additional.kind !== "unknown";
    if (additional?.kind === "never" || (minProperties === 0 && (!isTyped || keyPatterns))) return;
    const value = isTyped ? this.build(additional, "") : 12;
    const usual = isComposite(value) && !(value instanceof NamedShape) ? 1 : 3;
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

/** Hands an enclosing example down. Composite references keep their own, as their shape is shared. */
function withExample(schema: Schema, { example }: Annotations): Schema {
  if (example == null || schema.example !== undefined) return schema;
  const flat = flatten(schema);
  return flat === schema || isScalar(flat) ? { ...flat, example } : schema;
}

/** How many different values the items of a list with this shape can count on. */
function distinctValues(shape: ShapeNode): number {
  if (Array.isArray(shape) && shape[0] === "text") return Infinity;
  if (Array.isArray(shape)) return shape[0] === "value" ? shape.length - 1 : shape[0] === "serial" ? 100 : 1;
  return typeof shape === "number" || (typeof shape === "string" && shape !== "number") ? Infinity : 1;
}
