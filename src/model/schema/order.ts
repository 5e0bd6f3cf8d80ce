import { walk } from "./combine.js";
import type { NamedSchema } from "./types.js";

/** The schemas with each after those that it refers to, as far as cycles allow. */
export function inDependencyOrder(schemas: NamedSchema[]): NamedSchema[] {
  const entered = new Set<NamedSchema>();
  const ordered = new Set<NamedSchema>();
  // Depth first with a stack of its own, as a chain of references can be any length.
  const stack = schemas.toReversed();
  for (let named = stack.at(-1); named; named = stack.at(-1)) {
    if (entered.has(named)) {
      ordered.add(named);
      stack.pop();
      continue;
    }
    entered.add(named);
    const targets: NamedSchema[] = [];
    walk(named.schema, (schema) => {
      if (schema.kind === "ref" && !entered.has(schema.target)) targets.push(schema.target);
    });
    for (const target of targets.reverse()) stack.push(target);
  }
  return [...ordered];
}
