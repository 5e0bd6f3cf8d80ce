// Which write saves the edits of each read.
import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import type { Operation } from "../types.js";
import { acceptsReadData, isPutOrPatch } from "./candidates.js";
import { editRules } from "./rules.js";
import { bodyFormatOf, type WriteWithBody } from "./schemas.js";

export interface Choice {
  write: WriteWithBody;
  rules: EditRules;
  /** The hook's file. It does not depend on which write is safe, so that no import breaks when that changes. */
  group: string;
}

/** What the config's `edit` says of an operation. */
type Setting = (operation: Operation) => boolean | undefined;

const countParameters = ({ path }: Operation): number => path.split("{").length;

/** Specs tell several writes on one URL apart by a fragment or a fixed query. */
const isVariant = ({ key }: Operation): boolean => /[#?]/.test(key);

/** By read, in the order of the first write that accepts its data. */
export function chooseWrites(operations: Operation[], setting: Setting): Map<Operation, Choice> {
  const candidates = new Map<Operation, WriteWithBody[]>();
  const hasPlainWrite = new Set<Operation>();
  for (const write of operations.filter(isPutOrPatch)) {
    const { read, version } = write.resource;
    if (!read || read.resource.version !== version || countParameters(read) !== countParameters(write))
      continue;
    if (!isVariant(write)) hasPlainWrite.add(read);
    if (setting(read) === false || setting(write) === false || !acceptsReadData(read, write)) continue;
    candidates.set(read, [...(candidates.get(read) ?? []), write]);
  }

  function rulesOf(read: Operation, write: WriteWithBody): EditRules {
    const isForced = !!(setting(read) ?? setting(write));
    if (isForced || !isVariant(write) || !hasPlainWrite.has(read)) {
      return editRules(read, write, isForced);
    }
    return {
      format: bodyFormatOf(write),
      refusal: `${write.names.id} is a special case of another write on its path`,
    };
  }

  /** The criteria, from the most important to the least. */
  const rankOf = ({ write, rules }: Choice): number =>
    [setting(write), !rules.refusal, !isVariant(write), write.method === "PATCH"].reduce(
      (sum, isMet) => 2 * sum + Number(!!isMet),
      0,
    );

  return new Map(
    [...candidates].map(([read, writes]) => {
      const { group } = (writes.find(({ method }) => method === "PATCH") ?? writes.at(-1)) as WriteWithBody;
      const choices = writes.map((write) => ({ write, rules: rulesOf(read, write), group }));
      return [read, choices.reduce((best, choice) => (rankOf(choice) > rankOf(best) ? choice : best))];
    }),
  );
}
