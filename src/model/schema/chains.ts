// Schemas that are made of one another, through `$ref`, `allOf`, `oneOf` and `anyOf` alone.
import { GenerateError, type Warn } from "../../diagnostics.js";
import { displayLocation } from "../resolver.js";
import { directRefs, replace } from "./combine.js";
import type { NamedSchema, Schema } from "./types.js";

/** Later steps follow such a chain by recursion, and Node's stack overflows a little above these lengths. */
const MAX_COMPOSITIONS = 2000;
const MAX_ALIASES = 5000;

// A chain may mix the two, so each link takes its share of one budget.
const BUDGET = MAX_COMPOSITIONS * MAX_ALIASES;
const COMPOSITION_COST = BUDGET / MAX_COMPOSITIONS;
const ALIAS_COST = BUDGET / MAX_ALIASES;

function measureChain(named: NamedSchema, lengths: ReadonlyMap<NamedSchema, number | "open">): number {
  let longest = 0;
  for (const { target } of directRefs(named.schema, true))
    longest = Math.max(longest, Number(lengths.get(target)));
  const length = longest + costOf(named.schema);
  if (length <= BUDGET) return length;
  throw new GenerateError(
    "too-deep",
    `${displayLocation(named.location)} starts a chain of schemas that is over the limit of ${MAX_COMPOSITIONS} ` +
      `allOf, oneOf or anyOf, or ${MAX_ALIASES} plain references.`,
  );
}

function costOf(schema: Schema): number {
  if (schema.kind !== "union" && schema.kind !== "intersection")
    return schema.kind === "ref" ? ALIAS_COST : 0;
  return (
    schema.members.reduce((most, member) => Math.max(most, member.kind === "ref" ? 0 : costOf(member)), 0) +
    COMPOSITION_COST
  );
}

/**
 * Refuses a chain that is too long, and removes each reference that closes a cycle. Such a reference does not
 * constrain the value.
 */
export function checkChains(schemas: NamedSchema[], warn: Warn): void {
  const lengths = new Map<NamedSchema, number | "open">();
  const cutCycles = (schema: Schema, inUnion: boolean, owner: NamedSchema): void => {
    if (schema.kind === "union" || schema.kind === "intersection") {
      for (const member of schema.members) cutCycles(member, schema.kind === "union", owner);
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
      if (lengths.get(named) === "open") lengths.set(named, measureChain(named, lengths));
      stack.pop();
      continue;
    }
    lengths.set(named, "open");
    cutCycles(named.schema, false, named);
    for (const { target } of directRefs(named.schema, true)) if (!lengths.has(target)) stack.push(target);
  }
}
