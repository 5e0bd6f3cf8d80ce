import { GenerateError } from "../../diagnostics.js";
import { isObject, type JsonObject } from "../../spec/types.js";
import { asList, asObject, asText, childPointer, displayLocation, type Resolver } from "../resolver.js";
import { type ScalarOptions, withAppType } from "../scalars/formats.js";
import { intersectionOf, unionOf, unknownSchema } from "./combine.js";
import type { Discriminator } from "./discriminators.js";
import { anchorOf, bindAnchors, NO_BINDINGS } from "./generics.js";
import { unionsOf } from "./inheritance.js";
import { hasOnlyType, normaliseNullBranch, readAnnotations } from "./keywords.js";
import { SchemaRegistry } from "./registry.js";
import { asNumber, impliedType, readEnum, readNumber, readString, unreadableBounds } from "./scalars.js";
import type { ObjectSchema, Property, Schema } from "./types.js";

const MAX_DEPTH = 128;

/** Reads raw schemas into the model's dialect, and notes those that need a look at the whole graph. */
export class SchemaReader {
  readonly registry: SchemaRegistry;
  readonly discriminators: Discriminator[] = [];
  /** Inner ones come before those that hold them. */
  readonly intersections: Schema[] = [];
  hasBinary = false;
  private readonly resolver: Resolver;
  private readonly scalars: ScalarOptions;
  private depth = 0;
  private bindings = NO_BINDINGS;

  constructor(resolver: Resolver, scalars: ScalarOptions) {
    this.scalars = scalars;
    this.resolver = resolver;
    this.registry = new SchemaRegistry(resolver);
  }

  /** Reads the body of every named schema found so far, and of those that they lead to. */
  readNamed(): void {
    const { unread } = this.registry;
    for (const { named, raw, bindings } of unread) {
      this.bindings = bindings;
      named.schema = this.read(raw, named.location);
    }
    this.bindings = NO_BINDINGS;
    unread.length = 0;
  }

  /** `parentType` is the type declared beside the `oneOf` or `allOf` that this schema is a branch of. */
  read(raw: unknown, at: string, parentType?: string): Schema {
    if (raw === false) return { kind: "never" };
    if (!isObject(raw)) {
      if (raw !== true && raw != null) this.resolver.warn("invalid-schema", "This is not a schema.", at);
      return unknownSchema();
    }
    if (++this.depth > MAX_DEPTH) {
      const place = displayLocation(at).slice(0, 200);
      throw new GenerateError(
        "too-deep",
        `Schemas are nested more than ${MAX_DEPTH} levels deep at ${place}…`,
      );
    }
    const outer = this.bindings;
    this.bindings = bindAnchors(raw, at, outer);
    const isComposed = raw.$ref ?? raw.$dynamicRef ?? raw.allOf ?? raw.oneOf ?? raw.anyOf;
    const schema = isComposed ? this.readComposed(raw, at) : this.readOwn(raw, at, parentType);
    this.bindings = outer;
    this.depth--;
    readAnnotations(raw, schema);
    for (const keyword of unreadableBounds(raw))
      this.resolver.warn("invalid-schema", `\`${keyword}\` is not a number, and is ignored.`, at);
    if (raw.discriminator) this.readDiscriminator(raw, schema, at);
    return schema;
  }

  private readComposed(raw: JsonObject, at: string): Schema {
    const ref = raw.$ref ?? raw.$dynamicRef;
    const own = this.readOwn(raw, at);
    const type = asText(raw.type);
    const parts = asList(raw.allOf).map((member, index) => this.read(member, `${at}/allOf/${index}`, type));
    if (typeof ref === "string") parts.unshift(this.readRef(ref, at, raw.$ref === undefined));
    for (const keyword of ["oneOf", "anyOf"] as const) {
      const branches = asList(raw[keyword]);
      if (branches.length === 0) continue;
      const union = unionOf(
        branches.map((branch, index) =>
          normaliseNullBranch(this.read(branch, `${at}/${keyword}/${index}`, type)),
        ),
      );
      if (union.kind !== "union" || union.members.every(({ kind }) => kind !== "unknown")) parts.push(union);
    }
    // A bare `type` beside the members repeats them at best, and in real specs often contradicts them.
    const isRedundant = parts.some(({ kind }) => kind !== "unknown") && hasOnlyType(own);
    const schema = intersectionOf(isRedundant ? parts : [...parts, own]);
    if (own.nullable) schema.nullable = true;
    if (schema.kind === "intersection") this.intersections.push(schema);
    if (raw.allOf && !raw.discriminator) this.liftDiscriminator(parts, schema);
    return schema;
  }

  /** A child that is a parent too may have its discriminator in the `allOf` member with its own fields. */
  private liftDiscriminator(parts: Schema[], whole: Schema): void {
    const last = this.discriminators.at(-1);
    if (last && last.mapping.length > 0 && parts.includes(last.schema) && unionsOf(whole).length === 0)
      last.schema = whole;
  }

  private readRef(ref: string, at: string, isDynamic: boolean): Schema {
    const bound = isDynamic ? this.registry.findBound(anchorOf(ref), this.bindings) : undefined;
    const target = bound ?? this.registry.find(ref, this.bindings);
    if (!target) this.resolver.warnDangling(ref, at);
    return target ? { kind: "ref", target } : unknownSchema();
  }

  /** What a schema says by itself, without its `$ref`, `allOf`, `oneOf` and `anyOf`. */
  private readOwn(raw: JsonObject, at: string, parentType?: string): Schema {
    const types = Array.isArray(raw.type) ? raw.type.map(String) : undefined;
    const declared = types ? types.filter((type) => type !== "null") : [];
    const type = types ? declared[0] : raw.type === undefined ? undefined : String(raw.type);
    const values = raw.const === undefined ? raw.enum : [raw.const];
    let schema: Schema;
    if (Array.isArray(values) && values.length > 0 && (type !== "array" || values.some(Array.isArray))) {
      schema = readEnum(raw, values, declared.length > 1 ? undefined : (type ?? parentType));
    } else if (types) {
      schema =
        types.length > 0 ? unionOf(types.map((each) => this.readTyped(raw, each, at))) : unknownSchema();
    } else {
      const implied = impliedType(raw);
      const isScalar = implied === "string" || implied === "number";
      const known = type ?? (isScalar ? parentType : undefined);
      schema = this.readTyped(raw, known ?? implied, at);
      if (implied && !known && schema.kind !== "binary") schema.isImplied = true;
    }
    if (types?.includes("null") && schema.kind !== "null") schema.nullable = true;
    return schema;
  }

  private readTyped(raw: JsonObject, type: string | undefined, at: string): Schema {
    switch (type) {
      case "string":
      case "file": {
        const schema: Schema =
          type === "file" ? { kind: "binary" } : withAppType(readString(raw), this.scalars);
        this.hasBinary ||= schema.kind === "binary";
        return schema;
      }
      case "integer":
      case "number":
        return withAppType(readNumber(raw, type === "integer"), this.scalars);
      case "boolean":
      case "null":
        return { kind: type };
      case "object":
        return this.readObject(raw, at);
      case "array":
        return this.readArray(raw, at);
      case undefined:
        return unknownSchema();
      default:
        this.resolver.warn("unknown-type", `The type ${JSON.stringify(type)} is read as unknown.`, at);
        return unknownSchema();
    }
  }

  private readObject(raw: JsonObject, at: string): Schema {
    const required = new Set(asList(raw.required).map(String));
    const declared = asObject(raw.properties);
    const properties: Property[] = [];
    const propertiesAt = `${at}/properties`;
    for (const name of Object.keys(declared)) {
      const value = declared[name];
      if (name.startsWith("x-") && !isObject(value)) continue;
      const schema = this.read(value, childPointer(propertiesAt, name));
      properties.push({ name, schema, required: required.delete(name) });
    }
    const object: Schema & ObjectSchema = { kind: "object", properties };
    this.readOtherKeys(raw, at, object);
    for (const name of required) {
      const schema = object.additional?.kind === "never" ? undefined : object.additional;
      properties.push({ name, schema: schema ?? unknownSchema(), required: true, undeclared: true });
    }
    return object;
  }

  private readOtherKeys(raw: JsonObject, at: string, object: ObjectSchema): void {
    const keyword = raw.additionalProperties === undefined ? "unevaluatedProperties" : "additionalProperties";
    if (raw[keyword] !== undefined) object.additional = this.read(raw[keyword], `${at}/${keyword}`);
    if (raw.patternProperties) {
      const patterns = Object.entries(asObject(raw.patternProperties));
      const values = patterns.map(([key, value]) =>
        this.read(value, childPointer(`${at}/patternProperties`, key)),
      );
      object.additional = unionOf(object.additional ? [...values, object.additional] : values);
      object.keyPatterns = patterns.map(([key]) => key);
    } else if (isObject(raw.propertyNames)) {
      const pattern = asText(raw.propertyNames.pattern);
      object.keyPatterns = pattern ? [pattern] : [];
    }
    if (raw.minProperties !== undefined) object.minProperties = asNumber(raw.minProperties);
    if (raw.maxProperties !== undefined) object.maxProperties = asNumber(raw.maxProperties);
  }

  private readArray(raw: JsonObject, at: string): Schema {
    // Older drafts write a tuple as a list under `items`; a list of one is usually meant as the item's schema.
    const items = Array.isArray(raw.items) && raw.items.length === 1 ? raw.items[0] : raw.items;
    const [prefixKey, rest] = Array.isArray(items) ? ["items", raw.additionalItems] : ["prefixItems", items];
    const prefix = asList(raw[prefixKey]);
    return {
      kind: "array",
      items: this.read(rest ?? raw.unevaluatedItems, `${at}/items`),
      prefixItems:
        prefix.length > 0 ? prefix.map((item, i) => this.read(item, `${at}/${prefixKey}/${i}`)) : undefined,
      minItems: asNumber(raw.minItems),
      maxItems: asNumber(raw.maxItems),
      uniqueItems: raw.uniqueItems === true,
    };
  }

  private readDiscriminator(raw: JsonObject, schema: Schema, at: string): void {
    const { propertyName, mapping: declared } = asObject(raw.discriminator);
    const property = asText(raw.discriminator) ?? asText(propertyName);
    if (!property) return;
    const mapping: Discriminator["mapping"] = [];
    for (const [value, name] of Object.entries(asObject(declared))) {
      const ref = String(name);
      const target = this.registry.find(ref.includes("#") ? ref : childPointer("#/components/schemas", ref));
      if (target) mapping.push([value, target]);
      else this.resolver.warnDangling(ref, childPointer(`${at}/discriminator/mapping`, value));
    }
    this.discriminators.push({ schema, property, mapping, related: [] });
  }
}
