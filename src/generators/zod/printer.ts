import { hasTypedIndex, isBareObject, partsOf } from "../../model/schema/combine.js";
import { hasDifferingArrays, hasMisleadingImpliedType, mixesScalars } from "../../model/schema/conflicts.js";
import { type Direction, isRequiredIn } from "../../model/schema/directions.js";
import { flatten, propertiesOf } from "../../model/schema/flatten.js";
import { isKind } from "../../model/schema/is-kind.js";
import type { ArraySchema, ObjectSchema, Property, Schema } from "../../model/schema/types.js";
import { tagOf } from "../../model/schema/union-tag.js";
import type { ApiModel } from "../../model/types.js";
import { literal, quote, typeKey, valueKey } from "../source/escape.js";
import { type Declarations, OTHER_KIND, type Printed } from "./declarations.js";
import { boundCall, enumSchema, int64Schema, numberSchema, stringSchema } from "./scalars.js";

/** Merging a recursive intersection may never end, so past this depth intersections are printed with `.and()`. */
const MAX_MERGES = 4;

const hasNoConstraints = (flat: Schema): boolean =>
  flat.kind === "unknown" ||
  (flat.kind === "object" && isBareObject(flat) && !flat.minProperties && flat.maxProperties === undefined);

const printList = (members: Printed[], indent: string): string =>
  `[\n${members.map(({ text }) => `${indent}  ${text},\n`).join("")}${indent}]`;

/** Prints schemas as Zod. It takes each decision as `TypePrinter` does, so that the two agree. */
export class ZodPrinter {
  private readonly declarations: Declarations;
  private readonly direction: Direction;
  private readonly hasScalars: boolean;
  private readonly merging = new Set<Schema>();

  constructor(declarations: Declarations, direction: Direction, { scalars }: ApiModel) {
    this.hasScalars = !!(scalars.dates || scalars.int64);
    this.declarations = declarations;
    this.direction = direction;
  }

  /** `indent` is that of the line on which the schema starts. */
  print(schema: Schema, indent = ""): Printed {
    const printed = this.printWithoutNull(schema, indent);
    const isNullable = schema.kind === "intersection" ? flatten(schema).nullable : schema.nullable;
    if (!isNullable || printed.isNullable || schema.kind === "unknown") return printed;
    return { text: `${printed.text}.nullable()`, kind: `${printed.kind ?? OTHER_KIND} | null`, isNullable };
  }

  private printWithoutNull(schema: Schema, indent: string): Printed {
    switch (schema.kind) {
      case "string":
        return schema.appType
          ? { text: "z.date()", kind: '"date"' }
          : stringSchema(schema, this.declarations.use);
      case "number":
        return {
          text: (schema.appType ? int64Schema : numberSchema)(schema, this.declarations.use),
          kind: quote(schema.appType ?? "number"),
        };
      case "enum":
        return enumSchema(schema.values);
      case "binary":
        return { text: "z.instanceof(Blob)" };
      case "ref":
        return this.declarations.reference(this.declarations.nameOf(schema.target, this.direction));
      case "array":
        return this.array(schema, indent);
      case "object":
        return this.object(schema, indent);
      case "union":
        return { text: this.union(schema.members, indent) };
      case "intersection":
        return this.intersection(schema, indent);
      default:
        return { text: `z.${schema.kind}()` };
    }
  }

  private union(schemas: Schema[], indent: string): string {
    const members = schemas.map((member) => this.print(member, `${indent}  `));
    const tag = members.every(({ isObject }) => isObject) ? tagOf(schemas, this.direction) : undefined;
    const list = printList(members, indent);
    return tag === undefined ? `z.union(${list})` : `z.discriminatedUnion(${quote(tag)}, ${list})`;
  }

  private intersection(schema: Schema & { kind: "intersection" }, indent: string): Printed {
    const merged = flatten(schema);
    // As one enum, it can be the tag of a discriminated union.
    if (merged.kind === "enum") return enumSchema(merged.values);
    // Merging keeps only one pattern, so strings with several stay an intersection.
    const patterns = new Set(
      [...partsOf(schema)].flatMap((part) => (part.kind === "string" && part.pattern) || []),
    );
    if (isKind(merged.kind, "string", "number", "boolean") && (patterns.size < 2 || merged.appType))
      return this.printWithoutNull(merged, indent);
    const constraining = schema.members.filter((member) => !hasNoConstraints(flatten(member)));
    const members = constraining.length > 0 ? constraining : schema.members.slice(0, 1);
    const mustMerge =
      merged.kind === "object" ||
      (merged.kind === "array" && hasDifferingArrays(members)) ||
      hasMisleadingImpliedType(members) ||
      (this.hasScalars && mixesScalars(members));
    if (members.length > 1 && mustMerge && !this.merging.has(schema) && this.merging.size < MAX_MERGES) {
      this.merging.add(schema);
      const printed =
        merged.kind === "object"
          ? this.object(merged, indent, members)
          : this.printWithoutNull(merged, indent);
      this.merging.delete(schema);
      return printed;
    }
    return members
      .map((member) => this.print(member, indent))
      .reduce((a, b) => ({ text: `${a.text}.and(${b.text})` }));
  }

  private array(
    { items, prefixItems, minItems, maxItems, uniqueItems }: ArraySchema,
    indent: string,
  ): Printed {
    const unique = uniqueItems ? `.check(${this.declarations.use("uniqueItems")})` : "";
    const { text: item, kind = OTHER_KIND } = this.print(items, indent);
    const bounds = boundCall("min", minItems || undefined) + boundCall("max", maxItems);
    if (!prefixItems) return { text: `z.array(${item})${bounds}${unique}`, kind: `[${kind}]` };
    const fixed = prefixItems.map((each, index) => {
      const { text } = this.print(each, `${indent}  `);
      return { text: minItems && index >= minItems ? `${text}.optional()` : text };
    });
    if (items.kind === "never" || (maxItems !== undefined && maxItems <= fixed.length))
      return { text: `z.tuple(${printList(fixed, indent)})${unique}` };
    const least = minItems && minItems > fixed.length ? `.check(z.minLength(${minItems}))` : "";
    const most = maxItems === undefined ? "" : `.check(z.maxLength(${maxItems}))`;
    return { text: `z.tuple(${printList(fixed, indent)}, ${item})${least}${most}${unique}` };
  }

  /** Keys that the schema does not know pass, and stay in the result. The shapes of named `bases` are spread in. */
  private object(schema: ObjectSchema, indent: string, bases: Schema[] = []): Printed {
    const { properties, additional, minProperties, maxProperties } = schema;
    const inner = `${indent}  `;
    const inherited = new Map<string, { property: Property; kind: string }>();
    let fields = "";
    for (const base of bases) {
      const printed = base.kind === "ref" ? this.printWithoutNull(base, inner) : undefined;
      if (!printed?.isObject) continue;
      fields += `${inner}...${printed.text}.shape,\n`;
      for (const property of propertiesOf(base))
        inherited.set(property.name, { property, kind: `${printed.kind}[${quote(property.name)}]` });
    }
    let kinds = "";
    for (const property of properties) {
      const spread = inherited.get(property.name);
      const field: Partial<Printed> = spread?.property === property ? spread : this.field(property, inner);
      if (field.text) fields += `${inner}${valueKey(property.name)}: ${field.text},\n`;
      kinds += `${inner}${typeKey(property.name)}: ${field.kind ?? OTHER_KIND};\n`;
    }

    const limits = literal({ min: minProperties || undefined, max: maxProperties });
    const other = additional && hasTypedIndex(schema) && this.print(additional, indent).text;
    if (!fields) {
      const count = limits === "{}" ? "" : `.check(${this.declarations.use("keyCount")}(${limits}))`;
      return { text: `z.record(z.string(), ${other || "z.unknown()"})${count}` };
    }
    const object = `z.looseObject({\n${fields}${indent}})${other ? `.catchall(${other})` : ""}`;
    const text = limits === "{}" ? object : `${this.declarations.use("withKeyCount")}(${object}, ${limits})`;
    return { text, kind: `{\n${kinds}${indent}}`, isObject: !other };
  }

  private field(property: Property, indent: string): Printed {
    const { name, schema } = property;
    const { text, kind } = this.print(schema, indent);
    if (isRequiredIn(property, this.direction)) return { text, kind };
    // If a key such as `constructor` is missing, Zod reads the function inherited from `Object.prototype`.
    if (name in Object.prototype && name !== "__proto__")
      return { text: `${text}.or(z.instanceof(Function)).optional()` };
    return { text: `${text}.optional()`, kind };
  }
}
