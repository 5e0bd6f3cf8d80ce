// A stateful mock answers with data that came from request bodies. This finds where a response's schema is stricter than
// theirs, so that the runtime can coerce those values.
import type { MemberTraits } from "../../runtime/client/scalars/member-traits.js";
import type { Expected } from "../../runtime/mocks/state/coerce.js";
import { orNone, recordOrNone } from "../lists.js";
import { formatNamed } from "../placeholder/formats.js";
import { idFieldOf } from "../resources/ids.js";
import { TITLE_FIELD } from "../resources/vocabulary.js";
import { traitsOfMembers } from "../scalars/member-traits.js";
import { isBareObject } from "../schema/combine.js";
import { type Direction, hasFlag, isRequiredIn } from "../schema/directions.js";
import { fieldsOf } from "../schema/fields.js";
import { alternativesOf, flatten } from "../schema/flatten.js";
import { hasValue, propertyNamed } from "../schema/lookups.js";
import { portablePattern } from "../schema/portable-pattern.js";
import type { ObjectSchema, Schema } from "../schema/types.js";

/** The runtime's `Expected`, with a schema in place of each sample's shape. */
export type ExpectedModel = Expected<Schema>;

/** Schemas may be recursive, so a comparison stops at this depth. After `MAX_STEPS`, only a row's own fields count. */
const MAX_DEPTH = 5;
const MAX_STEPS = 3000;
/** Some specs give every text a limit beyond this, which is not worth a check for each. */
const LONG_TEXT = 1000;

/** The type and bounds of a text, a number, a boolean or an enum. */
export function scalarConstraintsOf(schema: Schema): Expected<never> | undefined {
  const flat = flatten(schema);
  if (flat.kind === "enum") return { enum: flat.values };
  if (flat.kind === "boolean") return { type: "boolean" };
  if (flat.kind === "number") {
    const { integer, exclusiveMinimum: above, exclusiveMaximum: below } = flat;
    const step = integer ? 1 : 0;
    const min = flat.minimum ?? (above === undefined ? undefined : above + step);
    const max = flat.maximum ?? (below === undefined ? undefined : below - step);
    return { type: integer ? "integer" : "number", min, max };
  }
  if (flat.kind !== "string") return undefined;
  const regexes = [formatNamed(flat.format)?.pattern, flat.pattern && portablePattern(flat.pattern)];
  const patterns = regexes.flatMap((each): [string, string][] => (each ? [[each.source, each.flags]] : []));
  return {
    type: "string",
    min: flat.minLength,
    max: (flat.maxLength ?? 0) > LONG_TEXT ? undefined : flat.maxLength,
    patterns: orNone(patterns),
  };
}

/** Whether all values of one scalar schema are known to meet another. */
function isSubsetOf(
  given: ExpectedModel | undefined,
  { type, enum: values, min, max, patterns }: ExpectedModel,
): boolean {
  if (!given) return false;
  if (values) return !!given.enum?.every((value) => hasValue(values, value));
  const isOfType = given.enum
    ? given.enum.every((value) => (type === "integer" ? Number.isInteger(value) : typeof value === type))
    : given.type === type || (given.type === "integer" && type === "number");
  return (
    isOfType &&
    (given.min ?? -Infinity) >= (min ?? -Infinity) &&
    (given.max ?? Infinity) <= (max ?? Infinity) &&
    (patterns ?? []).every(([source]) => given.patterns?.some(([other]) => other === source))
  );
}

/** The field of an object that a scalar sent in its place stands for: the id, the name, or its only field. */
function findFieldForScalar(object: Schema, bare: Schema[]): string | undefined {
  const fields = fieldsOf(object);
  const id = fields.find(({ name }) => name === idFieldOf(object));
  const title = fields.find(({ name }) => TITLE_FIELD.test(name));
  const isAlike = (schema: Schema): boolean => bare.some(({ kind }) => kind === flatten(schema).kind);
  const candidates = [id, title, fields.length === 1 ? fields[0] : undefined];
  return (candidates.find((field) => field && isAlike(field.schema)) ?? candidates.find(Boolean))?.name;
}

/** A union's member is chosen by field names and tags alone, because the values may not be coerced yet. */
const keepNamesAndTags = ({ has, ...rest }: MemberTraits): MemberTraits => ({
  ...rest,
  has:
    has &&
    Object.fromEntries(
      Object.entries(has).map(([name, { oneOf }]) => [name, oneOf?.length === 1 ? { oneOf } : {}]),
    ),
});

const isComposite = ({ kind }: Schema): boolean => kind === "object" || kind === "array";

class SchemaComparison {
  private readonly direction: Direction;
  private steps = 0;

  constructor(direction: Direction) {
    this.direction = direction;
  }

  /** Undefined if all `sources` fit `schema`, except for a union's member: a merged value may lack any field. */
  compare(schema: Schema, sources: Schema[], depth: number, isMember = false): ExpectedModel | undefined {
    const flat = flatten(schema);
    const isSame = this.direction === "response" && sources.every((source) => flatten(source) === flat);
    const isOverLimit = depth > MAX_DEPTH || (depth > 1 && ++this.steps > MAX_STEPS);
    if (!isMember && (isSame || isOverLimit)) return undefined;
    const given = sources.flatMap(alternativesOf).map(flatten);
    const mayBeNull = [...sources.map(flatten), ...given].some(
      (each) => each.nullable || each.kind === "null",
    );
    const values = given.filter(({ kind }) => kind !== "null" && kind !== "never");
    const [expected, differs] = this.describe(schema, values, depth, isMember);
    const isNeeded = isMember || differs || (mayBeNull && !flat.nullable);
    return expected && isNeeded ? { ...expected, nullable: flat.nullable || undefined } : undefined;
  }

  private describe(
    schema: Schema,
    given: Schema[],
    depth: number,
    isMember: boolean,
  ): [expected: ExpectedModel | undefined, differs: boolean] {
    const flat = flatten(schema);
    if (flat.kind === "object") return this.describeObject(schema, flat, given, depth, isMember);
    if (flat.kind === "union") {
      const members = alternativesOf(schema);
      // Each member is compared with each source. The base type of a large API has hundreds of both.
      if (members.length * given.length > MAX_STEPS) return [{}, false];
      const objects = members.map(flatten).filter((member) => member.kind === "object");
      // Some specs write a nullable reference as a union with `{ type: object, nullable: true }`.
      const takesAnyObject = objects.some((each) => isBareObject(each) && each.additional?.kind !== "never");
      const fits = (each: Schema): boolean =>
        (takesAnyObject && each.kind === "object") ||
        members.some((member) => !this.compare(member, [each], depth + 1));
      // A PATCH can merge the fields of two members into an object that fits neither.
      const mayMix = objects.length > 1 && !takesAnyObject && given.some(({ kind }) => kind === "object");
      if (!mayMix && given.every(fits)) return [{}, false];
      const anyOf = traitsOfMembers(members).map((traits, at): [MemberTraits, ExpectedModel] => [
        keepNamesAndTags(traits),
        this.compare(members[at] as Schema, given, depth, true) ?? {},
      ]);
      return [{ anyOf }, true];
    }
    if (flat.kind === "array") {
      const { minItems: min, maxItems: max, prefixItems } = flat;
      const sources = given.map((each) => (each.kind === "array" ? each.items : each));
      const items = prefixItems ? undefined : this.compare(flat.items, sources, depth + 1);
      const fits = (each: Schema): boolean =>
        each.kind === "array" &&
        (each.minItems ?? 0) >= (min ?? 0) &&
        (each.maxItems ?? Infinity) <= (max ?? Infinity);
      return [
        { type: "array", min, max, items: items && { ...items, sample: flat.items } },
        !!items || !given.every(fits),
      ];
    }
    const scalar = scalarConstraintsOf(flat);
    const object = given.find(({ kind }) => kind === "object");
    return [
      scalar && { ...scalar, key: object && findFieldForScalar(object, [flat]) },
      !!scalar && !given.every((each) => isSubsetOf(scalarConstraintsOf(each), scalar)),
    ];
  }

  private describeObject(
    schema: Schema,
    { properties: all, additional }: ObjectSchema,
    given: Schema[],
    depth: number,
    isMember: boolean,
  ): [ExpectedModel, boolean] {
    const bare = given.filter((each) => !isComposite(each));
    const key = bare.length > 0 ? findFieldForScalar(schema, bare) : undefined;
    const objects = given.flatMap((each) => (each.kind === "object" ? [each.properties] : []));
    const properties: [string, ExpectedModel][] = [];
    const required: string[] = [];
    // A body is merged into its row, so nothing at the top goes missing.
    const isMergedIntoRow = this.direction === "request" && depth === 0;
    for (const property of all) {
      const { name } = property;
      const theirs = objects.map((fields) => propertyNamed(fields, name));
      const sources = theirs.flatMap((field) =>
        field && !(this.direction === "request" && hasFlag(field.schema, "readOnly")) ? [field.schema] : [],
      );
      if (name === key) sources.push(...bare);
      const isTag = isMember && flatten(property.schema).kind === "enum";
      const expected =
        sources.length > 0 || isTag ? this.compare(property.schema, sources, depth + 1, isTag) : undefined;
      if (expected) properties.push([name, expected]);
      const isGiven =
        isMergedIntoRow || theirs.every((field) => field && isRequiredIn(field, this.direction));
      if (isRequiredIn(property, "response") && (expected || isMember || !isGiven)) required.push(name);
    }
    const names = all.map(({ name }) => name);
    const hasOthers =
      isMember || objects.some((fields) => fields.some(({ name }) => !propertyNamed(all, name)));
    // In the row itself, the collection's `hidden` and the action's `fields` already remove undeclared fields.
    const only = additional?.kind === "never" && hasOthers && (depth > 0 || isMember) ? names : undefined;
    const expected: ExpectedModel = {
      type: "object",
      properties: recordOrNone(properties),
      required: orNone(required),
      only,
      key,
      sample: required.length > 0 || key !== undefined ? schema : undefined,
    };
    return [expected, properties.length + required.length > 0 || !!only || objects.length < given.length];
  }
}

/** The constraints of `response` that values from `sources` may break. Undefined if they always fit. */
export const expectedOf = (
  response: Schema,
  sources: Schema[],
  direction: Direction,
): ExpectedModel | undefined =>
  sources.length > 0 ? new SchemaComparison(direction).compare(response, sources, 0) : undefined;
