import { groupBy } from "../lists.js";
import { apiRootLength, segmentsOf, sharedPrefixLength } from "../resources/path-words.js";
import { candidatesOf, isNumbered, type Nameable } from "./candidates.js";

/** An operation that has no short name yet, and those that it could take. */
interface Candidates<T> {
  operation: T;
  names: string[];
}

function listCandidates<T extends Nameable>(operations: T[]): Candidates<T>[] {
  const shared = sharedPrefixLength(operations.map(({ path }) => segmentsOf(path)));
  const pending = operations.map((operation) => {
    const rootLength = apiRootLength(segmentsOf(operation.path).slice(shared));
    return { operation, names: candidatesOf(operation, shared + rootLength) };
  });
  // Spring leaves an arbitrary one of several equal ids unnumbered, so none of them keeps the bare name.
  const numbered = new Set(
    pending.filter(({ operation }) => isNumbered(operation)).map(({ names }) => names[0]),
  );
  for (const { names } of pending) if (numbered.has(names[0])) names.shift();
  return pending;
}

/** Every name that an operation could get among other neighbours, with another shared prefix. */
function* possibleNames(operation: Nameable, longName: string): Generator<string> {
  yield longName;
  for (let dropped = 0; dropped <= segmentsOf(operation.path).length; dropped++)
    yield* candidatesOf(operation, dropped);
}

/**
 * A unique short name for each operation of `longNames`. Each keeps the one that it `had`, for as long as that suits
 * it. None takes another's long name, so that switching never moves a name.
 */
export function shortNames<T extends Nameable>(
  longNames: ReadonlyMap<T, string>,
  had?: (operation: T, name: string) => boolean,
): Map<T, string> {
  const operations = [...longNames.keys()];
  const chosen = new Map<T, string>();
  const taken = new Set<string>();
  const take = (operation: T, name: string): void => {
    chosen.set(operation, name);
    taken.add(name);
  };

  for (const [operation, longName] of had ? longNames : []) {
    for (const name of possibleNames(operation, longName)) {
      if (!name || taken.has(name) || !had?.(operation, name)) continue;
      take(operation, name);
      break;
    }
  }

  const owners = new Map([...longNames].map(([operation, name]) => [name, operation]));
  let open = listCandidates(operations).filter(({ operation }) => !chosen.has(operation));
  while (open.length > 0) {
    for (const entry of open) {
      const { operation } = entry;
      entry.names = entry.names.filter(
        (name) => name && !taken.has(name) && (owners.get(name) ?? operation) === operation,
      );
    }
    const byName = groupBy(open, ({ names }) => names[0]);
    // Where several want one name, none gets it: the order of a spec must not decide.
    open = open.filter(({ operation, names }) => {
      const name = names.shift();
      if (name !== undefined && byName.get(name)?.length !== 1) return true;
      take(operation, name ?? (longNames.get(operation) as string));
      return false;
    });
  }
  return chosen;
}
