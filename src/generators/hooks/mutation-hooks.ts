import type { Operation } from "../../model/types.js";
import { type Context, type Generator, moduleOf, REACT } from "../context.js";
import { literal, pure } from "../source/escape.js";
import { shortDoc } from "../source/operation-doc.js";
import type { SourceFile } from "../source/source-file.js";
import { readGroupsOf } from "./read-groups.js";

/** The call that makes an operation's mutation hook. */
export function mutationHookOf(context: Context, operation: Operation, file: SourceFile): string {
  const args = [file.use(operation.names.fetcher, moduleOf(operation, "fetchers"))];
  const rules = operation.cacheRules;
  const shownBy = rules?.shownBy?.map((group) => readGroupsOf(context).group(group, file));
  if (rules) args.push(literal({ ...rules, shownBy, id: rules.id?.length === 1 ? rules.id[0] : rules.id }));
  return pure(file.use("createMutationHook", REACT), ...args);
}

/** A mutation hook for every write and stream. */
export const generateMutations: Generator = (context) => {
  for (const operation of context.api.operations) {
    if (operation.kind === "read") continue;
    const file = context.fileOf(operation, "hooks");
    file.add(
      `${shortDoc(operation, "`useMutation`")}export const ${operation.names.hook} = ${mutationHookOf(context, operation, file)};`,
    );
  }
};
