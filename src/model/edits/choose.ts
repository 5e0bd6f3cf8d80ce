// Which write saves the edits of each read.

import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import { groupBy } from "../lists.js";
import type { Operation } from "../types.js";
import { acceptsReadData, isPutOrPatch, unwrapFor } from "./candidates.js";
import { editRules } from "./rules.js";
import { bodyFormatOf, type WriteWithBody } from "./schemas.js";

export interface Choice {
  write: WriteWithBody;
  rules: EditRules;
  /** The hook's file. It does not depend on which write is safe, so that no import breaks when that changes. */
  group: string;
  /** Whether a write takes the read's data as it is, with no envelope to open and no relation to turn into an id. */
  isDirect: boolean;
}

/** What the config's `edit` says of an operation. */
type EditOverrideOf = (operation: Operation) => boolean | undefined;

/** An edit hook passes the read's path values on to the write, so the two must have the same. */
const hasReadWithSameParameters = ({ resource: { read, version, parameterRoutes } }: Operation): boolean =>
  !!read &&
  read.resource.version === version &&
  read.resource.parameterRoutes.length === parameterRoutes.length;

/** Specs tell several writes on one URL apart by a fragment or a fixed query. */
const hasFragmentOrQuery = ({ key }: Operation): boolean => /[#?]/.test(key);

/** The best write for each read. The reads are in the order of their first usable write. */
export function chooseWrites(operations: Operation[], overrideOf: EditOverrideOf): Map<Operation, Choice> {
  const all = operations.filter(isPutOrPatch).filter(hasReadWithSameParameters);
  const readOf = ({ resource }: Operation): Operation => resource.read as Operation;
  const hasPlainWrite = new Set(all.filter((write) => !hasFragmentOrQuery(write)).map(readOf));
  const isDirect = (write: WriteWithBody): boolean => acceptsReadData(readOf(write), write, false);
  const isUsable = (write: WriteWithBody): boolean =>
    overrideOf(write) !== false &&
    overrideOf(readOf(write)) !== false &&
    (isDirect(write) || acceptsReadData(unwrapFor(readOf(write), write).read, write, true));

  function rulesOf(read: Operation, write: WriteWithBody): EditRules {
    const isVouched = !!(overrideOf(read) ?? overrideOf(write));
    const { read: unwrapped, root } = unwrapFor(read, write);
    const rules: EditRules =
      isVouched || !hasFragmentOrQuery(write) || !hasPlainWrite.has(read)
        ? editRules(unwrapped, write, root, isVouched)
        : {
            format: bodyFormatOf(write),
            refusal: `${write.names.id} is a special case of another write on its path`,
          };
    const canRefuse = rules.refusal ?? rules.mismatched ?? rules.idsOnly ?? rules.narrowing;
    return canRefuse ? { ...rules, configKey: write.operationId ?? write.key } : rules;
  }

  /** A text that sorts higher for a better choice: a digit for each criterion, the most important first. */
  const rankOf = ({ write, rules }: Choice): string =>
    `${[!!overrideOf(write), !rules.refusal, !hasFragmentOrQuery(write), isDirect(write), write.method === "PATCH"].map(Number)}`;

  return new Map(
    [...groupBy(all.filter(isUsable), readOf)].map(([read, writes]) => {
      const direct = writes.filter(isDirect);
      const owners = direct.length > 0 ? direct : writes;
      const { group } = (owners.find(({ method }) => method === "PATCH") ?? owners.at(-1)) as WriteWithBody;
      const shared = { group, isDirect: direct.length > 0 };
      const choices = writes.map((write) => ({ write, rules: rulesOf(read, write), ...shared }));
      return [read, choices.reduce((best, choice) => (rankOf(choice) > rankOf(best) ? choice : best))];
    }),
  );
}
