import type { Operation } from "../../model/types.js";
import { type Generator, moduleOf, REACT } from "../context.js";
import { literal, pure } from "../source/escape.js";
import { shortDoc } from "../source/operation-doc.js";
import type { SourceFile } from "../source/source-file.js";

/** The call that makes an operation's mutation hook. */
export function mutationHookOf(operation: Operation, file: SourceFile): string {
  const args = [file.use(operation.names.fetcher, moduleOf(operation, "fetchers"))];
  if (operation.cacheRules) args.push(literal(operation.cacheRules));
  return pure(file.use("createMutationHook", REACT), ...args);
}

/** A mutation hook for every write and stream. */
export const generateMutations: Generator = (context) => {
  for (const operation of context.api.operations) {
    if (operation.kind === "read") continue;
    const file = context.fileOf(operation, "hooks");
    file.add(
      `${shortDoc(operation)}export const ${operation.names.hook} = ${mutationHookOf(operation, file)};`,
    );
  }
};
