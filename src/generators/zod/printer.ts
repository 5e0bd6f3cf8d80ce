import { isBareObject, partsOf } from "../../model/schema/combine.js";
import { hasDifferingArrays, mixesScalars } from "../../model/schema/conflicts.js";
import { type Direction, isRequiredIn } from "../../model/schema/directions.js";
import { flatten, propertiesOf } from "../../model/schema/flatten.js";
import type { ArraySchema, ObjectSchema, Property, Schema } from "../../model/schema/types.js";
import { tagOf } from "../../model/schema/union-tag.js";
import type { ApiModel } from "../../model/types.js";
import { literal, quote, valueKey } from "../source/escape.js";
import type { Declarations, Printed } from "./declarations.js";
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
    return isNullable && schema.kind !== "unknown" ? { text: `${printed.text}.nullable()` } : printed;
  }

  private printWithoutNull(schema: Schema, indent: string): Printed {
    switch (schema.kind) {
      case "string":
        return { text: schema.appType ? "z.date()" : stringSchema(schema, this.declarations.use) };
      case "number":
        return { text: (schema.appType ? int64Schema : numberSchema)(schema, this.declarations.use) };
      case "enum":
        return { text: enumSchema(schema.values) };
      case "binary":
        return { text: "z.instanceof(Blob)" };
      case "ref": {
        const name = this.declarations.nameOf(schema.target, this.direction);
        return this.declarations.get(name) ?? { text: `z.lazy(() => ${name})` };
      }
      case "array":
        return { text: this.array(schema, indent) };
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
    if (merged.kind === "enum") return { text: enumSchema(merged.values) };
    // Merging keeps only one pattern, so strings with several stay an intersection.
    const patterns = new Set(
      [...partsOf(schema)].flatMap((part) => (part.kind === "string" && part.pattern) || []),
    );
    if (/^(string|number|boolean)$/.test(merged.kind) && (patterns.size < 2 || merged.appType))
      return this.printWithoutNull(merged, indent);
    const constraining = schema.members.filter((member) => !hasNoConstraints(flatten(member)));
    const members = constraining.length > 0 ? constraining : schema.members.slice(0, 1);
    const mustMerge =
      merged.kind === "object" ||
      (merged.kind === "array" && hasDifferingArrays(members)) ||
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
  ): string {
    const unique = uniqueItems ? `.check(${this.declarations.use("uniqueItems")})` : "";
    const item = this.print(items, indent).text;
    if (!prefixItems)
      return `z.array(${item})${boundCall("min", minItems || undefined)}${boundCall("max", maxItems)}${unique}`;
    const fixed = prefixItems.map((each, index) => {
      const { text } = this.print(each, `${indent}  `);
      return { text: minItems && index >= minItems ? `${text}.optional()` : text };
    });
    if (items.kind === "never" || (maxItems !== undefined && maxItems <= fixed.length))
      return `z.tuple(${printList(fixed, indent)})${unique}`;
    const least = minItems && minItems > fixed.length ? `.check(z.minLength(${minItems}))` : "";
    const most = maxItems === undefined ? "" : `.check(z.maxLength(${maxItems}))`;
    return `z.tuple(${printList(fixed, indent)}, ${item})${least}${most}${unique}`;
  }

  /** Keys that the schema does not know pass, and stay in the result. The shapes of named `bases` are spread in. */
  private object(schema: ObjectSchema, indent: string, bases: Schema[] = []): Printed {
    const { properties, additional, minProperties, maxProperties } = schema;
    const inner = `${indent}  `;
    const inherited = new Map<string, Property>();
    let fields = "";
    for (const base of bases) {
      const printed = base.kind === "ref" ? this.printWithoutNull(base, inner) : undefined;
      if (!printed?.isObject) continue;
      fields += `${inner}...${printed.text}.shape,\n`;
      for (const property of propertiesOf(base)) inherited.set(property.name, property);
    }
    for (const property of properties)
      if (inherited.get(property.name) !== property) fields += this.field(property, inner);

    const limits = { min: minProperties || undefined, max: maxProperties };
    const count =
      (limits.min ?? limits.max) === undefined
        ? ""
        : `.check(${this.declarations.use("keyCount")}(${literal(limits)}))`;
    const other =
      additional && !/^(unknown|never)$/.test(additional.kind) && this.print(additional, indent).text;
    if (!fields) return { text: `z.record(z.string(), ${other || "z.unknown()"})${count}` };
    const text = `z.looseObject({\n${fields}${indent}})`;
    return other ? { text: `${text}.catchall(${other})${count}` } : { text: text + count, isObject: true };
  }

  private field(property: Property, indent: string): string {
    const { name, schema } = property;
    let { text } = this.print(schema, indent);
    if (!isRequiredIn(property, this.direction)) {
      // If a key such as `constructor` is missing, Zod reads the function inherited from `Object.prototype`.
      if (name in Object.prototype && name !== "__proto__") text += ".or(z.instanceof(Function))";
      text += ".optional()";
    }
    return `${indent}${valueKey(name)}: ${text},\n`;
  }
}
