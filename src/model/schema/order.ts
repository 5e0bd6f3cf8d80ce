import { targetsIn } from "./combine.js";
import type { NamedSchema } from "./types.js";

/**
 * The schemas with each after those that it refers to, as far as cycles allow. It goes depth first with a stack of
 * its own, as a chain of references can be any length. `isOpen` tells the schemas that lead to the one being entered.
 */
export function inDependencyOrder(
  schemas: NamedSchema[],
  enter = (named: NamedSchema, _isOpen: (other: NamedSchema) => boolean) => targetsIn(named.schema).reverse(),
): NamedSchema[] {
  const entered = new Set<NamedSchema>();
  const ordered = new Set<NamedSchema>();
  const isOpen = (named: NamedSchema): boolean => entered.has(named) && !ordered.has(named);
  const stack = schemas.toReversed();
  for (let named = stack.at(-1); named; named = stack.at(-1)) {
    if (entered.has(named)) ordered.add(stack.pop() as NamedSchema);
    else {
      entered.add(named);
      for (const target of enter(named, isOpen)) if (!entered.has(target)) stack.push(target);
    }
  }
  return [...ordered];
}
