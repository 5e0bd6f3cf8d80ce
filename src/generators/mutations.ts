import { type Generator, moduleOf, REACT } from "./context.js";
import { literal, pure } from "./escape.js";
import { shortDoc } from "./operation-doc.js";

/** A mutation hook for every write and stream. */
export const generateMutations: Generator = (context) => {
  for (const operation of context.api.operations) {
    if (operation.kind === "read") continue;
    const { names, cacheRules } = operation;
    const file = context.fileOf(operation, "hooks");
    const args = [file.use(names.fetcher, moduleOf(operation, "fetchers"))];
    if (cacheRules) args.push(literal(cacheRules));
    const doc = shortDoc(operation);
    file.add(`${doc}export const ${names.hook} = ${pure(file.use("createMutationHook", REACT), ...args)};`);
  }
};
