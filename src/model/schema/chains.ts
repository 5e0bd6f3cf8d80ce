// Schemas that are made of one another, through `$ref`, `allOf`, `oneOf` and `anyOf` alone.
import { GenerateError, type Warn } from "../../diagnostics.js";
import { displayLocation } from "../resolver.js";
import { directRefs, replace } from "./combine.js";
import type { NamedSchema, Schema } from "./types.js";

/** Later steps follow such a chain by recursion, and Node's stack ends a little above these lengths. */
const MOST_COMPOSITIONS = 2000;
const MOST_ALIASES = 5000;

// A chain may mix the two, so each link takes its share of one budget.
const BUDGET = MOST_COMPOSITIONS * MOST_ALIASES;
const COMPOSITION = BUDGET / MOST_COMPOSITIONS;
const ALIAS = BUDGET / MOST_ALIASES;

function lengthOf(named: NamedSchema, lengths: ReadonlyMap<NamedSchema, number | "open">): number {
  let longest = 0;
  for (const { target } of directRefs(named.schema, true))
    longest = Math.max(longest, Number(lengths.get(target)));
  const length = longest + weightOf(named.schema);
  if (length <= BUDGET) return length;
  throw new GenerateError(
    "too-deep",
    `${displayLocation(named.location)} starts a chain of schemas that is over the limit of ${MOST_COMPOSITIONS} ` +
      `allOf, oneOf or anyOf, or ${MOST_ALIASES} plain references.`,
  );
}

function weightOf(schema: Schema): number {
  if (schema.kind !== "union" && schema.kind !== "intersection") return schema.kind === "ref" ? ALIAS : 0;
  return (
    schema.members.reduce((most, member) => Math.max(most, member.kind === "ref" ? 0 : weightOf(member)), 0) +
    COMPOSITION
  );
}

/**
 * Refuses a chain that is too long, and cuts the references that close one to a cycle. Such a reference says
 * nothing about a value.
 */
export function checkChains(schemas: NamedSchema[], warn: Warn): void {
  const lengths = new Map<NamedSchema, number | "open">();
  const cut = (schema: Schema, inUnion: boolean, owner: NamedSchema): void => {
    if (schema.kind === "union" || schema.kind === "intersection") {
      for (const member of schema.members) cut(member, schema.kind === "union", owner);
    } else if (schema.kind === "ref" && lengths.get(schema.target) === "open") {
      warn(
        "circular-schema",
        "This schema is defined by itself; the circular part is left out.",
        owner.location,
      );
      replace(schema, { kind: inUnion ? "never" : "unknown" });
    }
  };
  // Depth first with a stack of its own, as a chain can be any length until it is measured.
  const stack = [...schemas].reverse();
  for (let named = stack.at(-1); named; named = stack.at(-1)) {
    if (lengths.has(named)) {
      if (lengths.get(named) === "open") lengths.set(named, lengthOf(named, lengths));
      stack.pop();
      continue;
    }
    lengths.set(named, "open");
    cut(named.schema, false, named);
    for (const { target } of directRefs(named.schema, true)) if (!lengths.has(target)) stack.push(target);
  }
}
