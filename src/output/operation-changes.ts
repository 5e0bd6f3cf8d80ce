import type { Operation } from "../model/types.js";
import { declarationsOf, namesUsedIn } from "./declarations.js";

export interface OperationLabel {
  /** `getPetById` */
  name: string;
  /** `GET /pet/{petId}` */
  key: string;
}

export interface OperationChanges {
  added: OperationLabel[];
  changed: OperationLabel[];
  removed: OperationLabel[];
}

const exportsOf = ({ names: { id, pascal, ...names }, paging, edit, alsoStreams }: Operation): string[] =>
  [...Object.values(names), paging?.query, paging?.hook, edit?.hook, alsoStreams?.fetcher].flatMap(
    (name) => name ?? [],
  );

/** An operation has changed when its own code has, or a schema that it uses, however indirectly. */
export function operationChanges(
  operations: Operation[],
  previousNames: ReadonlyMap<string, string>,
  oldTexts: string[],
  newTexts: string[],
): OperationChanges {
  const before = declarationsOf(oldTexts);
  const after = declarationsOf(newTexts);
  const users = new Map<string, string[]>();
  for (const [name, text] of after)
    for (const used of namesUsedIn(text))
      if (after.has(used)) users.get(used)?.push(name) ?? users.set(used, [name]);

  // A change does not pass from one operation to the next, nor from `api`, which they all share.
  const ends = new Set(["api", ...operations.flatMap(exportsOf)]);
  const touched = new Set([...after.keys()].filter((name) => before.get(name) !== after.get(name)));
  for (const name of touched)
    if (!ends.has(name)) for (const user of users.get(name) ?? []) touched.add(user);

  const label = ({ names, key }: Operation): OperationLabel => ({ name: names.id, key });
  const keys = new Set(operations.map(({ key }) => key));
  return {
    added: operations.filter(({ key }) => !previousNames.has(key)).map(label),
    changed: operations
      .filter(
        (operation) =>
          previousNames.has(operation.key) && exportsOf(operation).some((name) => touched.has(name)),
      )
      .map(label),
    removed: [...previousNames].filter(([key]) => !keys.has(key)).map(([key, name]) => ({ name, key })),
  };
}
