// Schemas that are made of one another, through `$ref`, `allOf`, `oneOf` and `anyOf` alone.

import { GenerateError, type Warn } from "../../diagnostics.js";
import { displayLocation } from "../resolver.js";
import { directRefs, replace } from "./combine.js";
import { inDependencyOrder } from "./order.js";
import type { NamedSchema, Schema } from "./types.js";

/** Later steps follow such a chain by recursion, and Node's stack overflows a little above these lengths. */
const MAX_COMPOSITIONS = 2000;
const MAX_ALIASES = 5000;

// A chain may mix the two, so each link takes its share of one budget.
const BUDGET = MAX_COMPOSITIONS * MAX_ALIASES;
const COMPOSITION_COST = BUDGET / MAX_COMPOSITIONS;
const ALIAS_COST = BUDGET / MAX_ALIASES;

function measureChain(named: NamedSchema, lengths: ReadonlyMap<NamedSchema, number>): number {
  let longest = 0;
  for (const { target } of directRefs(named.schema, true))
    longest = Math.max(longest, lengths.get(target) ?? 0);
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
export function limitChainsAndCutCycles(schemas: NamedSchema[], warn: Warn): void {
  const ordered = inDependencyOrder(schemas, (named, isOpen) => {
    const cutCycles = (schema: Schema, inUnion: boolean): void => {
      if ("members" in schema)
        for (const member of schema.members) cutCycles(member, schema.kind === "union");
      else if (schema.kind === "ref" && isOpen(schema.target)) {
        const message = "This schema is defined by itself; the circular part is left out.";
        warn("circular-schema", message, named.location);
        replace(schema, { kind: inUnion ? "never" : "unknown" });
      }
    };
    cutCycles(named.schema, false);
    return directRefs(named.schema, true).map(({ target }) => target);
  });
  const lengths = new Map<NamedSchema, number>();
  for (const named of ordered) lengths.set(named, measureChain(named, lengths));
}
