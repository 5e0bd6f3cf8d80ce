// What schemas say about resources: which responses are the same thing, and which field identifies one.
import { type Field, plainName } from "../paging/fields.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { NamedSchema, Schema } from "../schema/types.js";
import type { Operation } from "../types.js";
import { type PathTree, PLACEHOLDER } from "./path-tree.js";

/** One form for a word's singular and plural. It need not be a word itself. */
export const nounOf = (word: string): string =>
  plainName(word)
    .replace(/ies$/, "y")
    .replace(/(?<!s)s$/, "")
    .replace(/(?<=[^aeiou])e$/, "")
    .replace(/(?<=u)s$/, "");

/** The named schema that a schema stands for, through aliases. */
export function namedOf(schema: Schema): NamedSchema | undefined {
  return schema.kind === "ref" ? (namedOf(schema.target.schema) ?? schema.target) : undefined;
}

/** Whether every value of `given` is one of `wanted`, as far as can be told without opening named schemas. */
export function fits(given: Schema, wanted: Schema): boolean {
  if (given === wanted) return true;
  if (wanted.kind === "union" && wanted.members.some((member) => fits(given, member))) return true;
  if (given.kind === "ref" || wanted.kind === "ref") return namedOf(given) === namedOf(wanted);
  if (given.kind === "array" && wanted.kind === "array") return fits(given.items, wanted.items);
  if (given.kind === "object" && wanted.kind === "object") {
    const others = wanted.properties;
    return (
      given.properties.length === others.length &&
      given.properties.every(({ name, schema }) =>
        others.some((other) => other.name === name && fits(schema, other.schema)),
      )
    );
  }
  if ("members" in given) {
    const others = wanted.kind === given.kind ? wanted.members : [];
    return (
      given.members.length === others.length &&
      given.members.every((each, at) => fits(each, others[at] as Schema))
    );
  }
  return given.kind === wanted.kind;
}

const OUTCOME = /^(code|status|statuscode|type|message|msg|success|ok|errors?|result|requestid|timestamp)$/;

/** Many APIs answer everything with one `{ code, message, data: anything }`, which is no resource. */
function isResource(schema: Schema): boolean {
  const outer = flatten(schema);
  const flat = outer.kind === "array" ? flatten(outer.items) : outer;
  if (flat.kind === "union") return flat.members.some((member) => propertiesOf(member).length > 0);
  return propertiesOf(flat).some(({ name, schema: field }) => {
    const value = flatten(field);
    const isOpaque = value.kind === "unknown" || (value.kind === "object" && value.properties.length === 0);
    return !isOpaque && !(OUTCOME.test(plainName(name)) && value.kind !== "object");
  });
}

/** Whether a write answers with what a read gives. */
export const answersLike = (write: Operation, read: Operation): boolean =>
  write.kind === "write" && fits(write.data, read.data) && isResource(write.data);

/** The field of `schema` that holds the value of an item read's last parameter. */
export function idFieldOf(schema: Schema, read: Operation, collection: string): string | undefined {
  const parameter = plainName(read.path.match(PLACEHOLDER)?.at(-1) ?? "");
  const fields = propertiesOf(schema).filter((field) => /^(string|number)$/.test(flatten(field.schema).kind));
  const owners = [plainName(collection), plainName(namedOf(read.data)?.name ?? "")];
  // `petId` is the `id` of a pet, but `ownerId` under `/pets` is not.
  const isOwn = (name: string): boolean => {
    const owner = parameter.slice(0, -name.length).replace(/y$/, "");
    return name !== "" && parameter.endsWith(name) && owners.some((each) => each.includes(owner));
  };
  const exact = fields.find(({ name }) => plainName(name) === parameter);
  return (exact ?? fields.find(({ name }) => isOwn(plainName(name))))?.name;
}

/** A read that lists a resource, and where its response has the list. */
export interface Listing {
  read: Operation;
  list: Field;
}

/** Each listing stands under its items' schema. */
export type Listings = ReadonlyMap<NamedSchema, Listing[]>;

export function indexListings(tree: PathTree): Listings {
  const listings = new Map<NamedSchema, Listing[]>();
  for (const read of tree.keys()) {
    const list = read.kind === "read" ? read.list : undefined;
    const named = list?.schema.kind === "array" ? namedOf(list.schema.items) : undefined;
    if (list && named && !listings.get(named)?.push({ read, list })) listings.set(named, [{ read, list }]);
  }
  return listings;
}
