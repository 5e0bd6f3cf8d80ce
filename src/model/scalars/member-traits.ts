import type { MemberTraits } from "../../runtime/client/scalars/member-traits.js";
import { groupBy, recordOrNone } from "../lists.js";
import { isRequiredIn } from "../schema/directions.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import { tagOf } from "../schema/union-tag.js";

/** How far into a value the runtime looks to tell which member of a union it is. */
const DEPTH = 3;

function traitsOf(schema: Schema, depth: number): MemberTraits {
  const flat = flatten(schema);
  if (flat.appType) return { is: flat.appType === "Date" ? "date" : "int64" };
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
        items: depth > 0 && !flat.prefixItems ? traitsOf(flat.items, depth - 1) : undefined,
      };
    case "object": {
      const properties = depth > 0 ? flat.properties : [];
      const needed = properties.filter(
        (each) => isRequiredIn(each, "request") && isRequiredIn(each, "response"),
      );
      return {
        is: "object",
        needs: needed.map(({ name }) => name),
        has: Object.fromEntries(properties.map(({ name, schema }) => [name, traitsOf(schema, depth - 1)])),
      };
    }
    default:
      return {};
  }
}

/** Keeps only what tells the members apart: not what all share, nor the inside of a field that only one has. */
function keepDifferences(all: MemberTraits[]): MemberTraits[] {
  const objects = all.filter(({ is }) => is === "object");
  const arrays = all.filter(({ items }) => items);
  const items = arrays.length > 1 ? keepDifferences(arrays.map((each) => each.items as MemberTraits)) : [];
  const itemsOf = new Map(arrays.map((array, index) => [array, items[index]]));
  const fields = new Map(objects.map((object) => [object, [] as [string, MemberTraits][]]));
  const owned = objects.flatMap((owner) =>
    Object.entries(owner.has ?? {}).map(([name, traits]) => ({ owner, name, traits })),
  );
  for (const [name, sameName] of groupBy(objects.length > 1 ? owned : [], ({ name }) => name)) {
    const owners = sameName.map(({ owner }) => owner);
    const fieldTraits = sameName.map(({ traits }) => traits);
    if (
      owners.length === objects.length &&
      new Set(fieldTraits.map((each) => JSON.stringify(each))).size === 1
    )
      continue;
    for (const [index, traits] of keepDifferences(fieldTraits).entries())
      fields.get(owners[index] as MemberTraits)?.push([name, traits]);
  }
  const needed = groupBy(
    objects.flatMap(({ needs = [] }) => needs),
    String,
  );
  return all.map((traits) => {
    const needs = traits.needs?.filter((name) => needed.get(name)?.length !== objects.length);
    const has = fields.get(traits) ?? [];
    return {
      ...traits,
      needs: needs?.length ? needs : undefined,
      has: recordOrNone(has),
      items: itemsOf.get(traits),
    };
  });
}

/** For each member of a union, what tells it from the others: its tag, or else its fields. */
export function traitsOfMembers(members: Schema[]): MemberTraits[] {
  const objects = members.filter((member) => flatten(member).kind === "object");
  const tag = objects.length > 1 ? tagOf(objects, "response") : undefined;
  return keepDifferences(
    members.map((member) => {
      // A tag that only has a default may be missing from a request.
      const property = propertiesOf(member).find(({ name, required }) => name === tag && required);
      return property
        ? { is: "object", has: { [property.name]: traitsOf(property.schema, 0) } }
        : traitsOf(member, DEPTH);
    }),
  );
}
