import { type Generator, moduleOf, REACT } from "../context.js";
import { pure } from "../source/escape.js";
import { shortDoc } from "../source/operation-doc.js";
import { suspendingHook } from "./suspendable-hook.js";

/** `hooks/<group>.ts`: the plain and the suspending hook of each read. */
export const generateQueryHooks: Generator = (context) => {
  for (const operation of context.api.operations) {
    if (operation.kind !== "read") continue;
    const { names } = operation;
    const file = context.fileOf(operation, "hooks");
    const query = file.use(names.query, moduleOf(operation, "queries"));
    file.add(
      `${shortDoc(operation, "`useQuery`")}export const ${names.hook} = ${pure(file.use("createReadHook", REACT), query)};`,
    );
    file.add(
      `${shortDoc(operation, "`useSuspenseQuery`")}export const ${names.suspenseHook} = ${suspendingHook(file, "createSuspenseReadHook", query)};`,
    );
  }
};
