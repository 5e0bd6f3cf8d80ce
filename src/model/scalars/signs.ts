import type { Signs } from "../../runtime/client/scalars/signs.js";
import { groupBy } from "../lists.js";
import { isRequiredIn } from "../schema/directions.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import { tagOf } from "../schema/union-tag.js";

/** How far into a value the runtime looks to tell which member of a union it is. */
const DEPTH = 3;

function signsOf(schema: Schema, depth: number): Signs {
  const flat = flatten(schema);
  if (flat.heldAs) return { is: flat.heldAs === "Date" ? "date" : "int64" };
  switch (flat.kind) {
    case "string":
      return { is: flat.format || flat.pattern ? "string" : "text" };
    case "number":
    case "boolean":
      return { is: flat.kind };
    case "enum":
      return flat.values.some((value) => typeof value === "object") ? {} : { oneOf: flat.values };
    case "array":
      return {
        is: "array",
        items: depth > 0 && !flat.prefixItems ? signsOf(flat.items, depth - 1) : undefined,
      };
    case "object": {
      const properties = depth > 0 ? flat.properties : [];
      const needed = properties.filter(
        (each) => isRequiredIn(each, "request") && isRequiredIn(each, "response"),
      );
      return {
        is: "object",
        needs: needed.map(({ name }) => name),
        has: Object.fromEntries(properties.map(({ name, schema }) => [name, signsOf(schema, depth - 1)])),
      };
    }
    default:
      return {};
  }
}

/** Keeps only what tells the members apart: not what all share, nor the inside of a field that only one has. */
function keepDifferences(all: Signs[]): Signs[] {
  const objects = all.filter(({ is }) => is === "object");
  const arrays = all.filter(({ items }) => items);
  const items = arrays.length > 1 ? keepDifferences(arrays.map((each) => each.items as Signs)) : [];
  const itemsOf = new Map(arrays.map((array, index) => [array, items[index]]));
  const fields = new Map(objects.map((object) => [object, [] as [string, Signs][]]));
  const owned = objects.flatMap((owner) =>
    Object.entries(owner.has ?? {}).map(([name, signs]) => ({ owner, name, signs })),
  );
  for (const [name, sameName] of groupBy(objects.length > 1 ? owned : [], ({ name }) => name)) {
    const owners = sameName.map(({ owner }) => owner);
    const fieldSigns = sameName.map(({ signs }) => signs);
    if (
      owners.length === objects.length &&
      new Set(fieldSigns.map((each) => JSON.stringify(each))).size === 1
    )
      continue;
    for (const [index, signs] of keepDifferences(fieldSigns).entries())
      fields.get(owners[index] as Signs)?.push([name, signs]);
  }
  const needed = groupBy(
    objects.flatMap(({ needs = [] }) => needs),
    String,
  );
  return all.map((signs) => {
    const needs = signs.needs?.filter((name) => needed.get(name)?.length !== objects.length);
    const has = fields.get(signs) ?? [];
    return {
      ...signs,
      needs: needs?.length ? needs : undefined,
      has: has.length > 0 ? Object.fromEntries(has) : undefined,
      items: itemsOf.get(signs),
    };
  });
}

/** For each member of a union, what tells it from the others: its tag, or else its fields. */
export function signsOfMembers(members: Schema[]): Signs[] {
  const objects = members.filter((member) => flatten(member).kind === "object");
  const tag = objects.length > 1 ? tagOf(objects, "response") : undefined;
  return keepDifferences(
    members.map((member) => {
      const property = propertiesOf(member).find(({ name }) => name === tag);
      return property
        ? { is: "object", has: { [property.name]: signsOf(property.schema, 0) } }
        : signsOf(member, DEPTH);
    }),
  );
}
