/** The items by their key, each list in the given order. Node 20 has no `Map.groupBy`. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** An empty list is left out of generated code. */
export const orNone = <Item>(list: Item[]): Item[] | undefined => (list.length > 0 ? list : undefined);

/** An object of the entries that have a value. An empty one is left out too. */
export function recordOrNone<Value>(
  entries: (readonly [string, Value | undefined])[],
): Record<string, Value> | undefined {
  const defined = entries.filter((entry): entry is [string, Value] => entry[1] !== undefined);
  return defined.length > 0 ? Object.fromEntries(defined) : undefined;
}

/** The given nodes and all that they lead to, nearest first. Each comes once, so cycles end. */
export function closureOf<Node>(
  start: Iterable<Node>,
  next: (node: Node) => Iterable<Node> | undefined,
): Set<Node> {
  const found = new Set(start);
  for (const node of found) for (const each of next(node) ?? []) found.add(each);
  return found;
}
