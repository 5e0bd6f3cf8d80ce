// Which write saves the edits of each read.
import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import { getOf, type PathNode, type PathTree } from "../invalidation/path-tree.js";
import type { Operation } from "../types.js";
import { isWriter, takesDataBack } from "./candidates.js";
import { editRules } from "./rules.js";
import { formatOf, type Writer } from "./schemas.js";

export interface Choice {
  write: Writer;
  rules: EditRules;
  /** The hook's file. It does not depend on which write is safe, so that no import breaks when that changes. */
  group: string;
}

/** What the config's `edit` says of an operation. */
type Setting = (operation: Operation) => boolean | undefined;

const countParameters = ({ path }: Operation): number => path.split("{").length;

/** Specs tell several writes on one URL apart by a fragment or a fixed query. */
const isVariant = ({ key }: Operation): boolean => /[#?]/.test(key);

/** By read, in the order of their first writes that take the data back. */
export function chooseWrites(
  operations: Operation[],
  tree: PathTree,
  setting: Setting,
): Map<Operation, Choice> {
  const candidates = new Map<Operation, Writer[]>();
  const hasPlainWrite = new Set<Operation>();
  for (const write of operations.filter(isWriter)) {
    const read = getOf(tree.get(write));
    if (!read || countParameters(read) !== countParameters(write)) continue;
    if (!isVariant(write)) hasPlainWrite.add(read);
    if (setting(read) === false || setting(write) === false || !takesDataBack(read, write)) continue;
    candidates.set(read, [...(candidates.get(read) ?? []), write]);
  }

  function rulesOf(read: Operation, write: Writer): EditRules {
    const isVouched = !!(setting(read) ?? setting(write));
    if (isVouched || !isVariant(write) || !hasPlainWrite.has(read)) {
      return editRules(read, write, tree.get(write) as PathNode, isVouched);
    }
    return {
      format: formatOf(write),
      refusal: `${write.names.id} is a special case of another write on its path`,
    };
  }

  /** Each merit counts for more than all that follow it. */
  const rankOf = ({ write, rules }: Choice): number =>
    [setting(write), !rules.refusal, !isVariant(write), write.method === "PATCH"].reduce(
      (sum, merit) => 2 * sum + Number(!!merit),
      0,
    );

  return new Map(
    [...candidates].map(([read, writes]) => {
      const { group } = (writes.find(({ method }) => method === "PATCH") ?? writes.at(-1)) as Writer;
      const choices = writes.map((write) => ({ write, rules: rulesOf(read, write), group }));
      return [read, choices.reduce((best, choice) => (rankOf(choice) > rankOf(best) ? choice : best))];
    }),
  );
}
