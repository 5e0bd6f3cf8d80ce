import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import { groupBy } from "../lists.js";
import { type OperationOverride, overrideError } from "../overrides.js";
import { namedOf } from "../schema/fields.js";
import type { NamedSchema } from "../schema/types.js";
import type { ApiModel, Operation } from "../types.js";
import { chooseWrites } from "./choose.js";
import { claimEditHooks } from "./hook-names.js";

/** For each schema, the reads that list it, each with the path of its list. The edits of one schema share the object. */
function indexLists(operations: Operation[]): Map<NamedSchema | undefined, EditRules["lists"]> {
  const reads = operations.filter(({ resource }) => resource.action === "list");
  const bySchema = groupBy(reads, ({ resource: { item } }) => item && namedOf(item.schema));
  bySchema.delete(undefined);
  const toLists = (all: Operation[]) =>
    Object.fromEntries(all.map(({ names, list }) => [names.id, list?.path ?? []]));
  return new Map([...bySchema].map(([named, all]) => [named, toLists(all)]));
}

/** Gives an edit hook to each GET whose path has a PATCH or a PUT that accepts its data. */
export function deriveEdits(api: ApiModel, overrides: ReadonlyMap<Operation, OperationOverride>): void {
  const pairs = chooseWrites(api.operations, (operation) => overrides.get(operation)?.edit);
  for (const [operation, { edit }] of overrides) {
    if (!edit || [...pairs].some(([read, { write }]) => read === operation || write === operation)) continue;
    throw overrideError(
      `The config sets "edit" on ${operation.key}, which has no edit hook. That needs a GET, and a PATCH or PUT on its path whose body is what the GET gives.`,
    );
  }

  const listsBySchema = indexLists(api.operations);
  // Earlier releases generated only the direct hooks. Those are named first, so that the others cannot change their names.
  const direct = [...pairs].filter(([, { isDirect }]) => isDirect).map(([read]) => read);
  const others = [...pairs].filter(([, { isDirect }]) => !isDirect).map(([read]) => read);
  const hooks = new Map([direct, others].flatMap((reads) => [...claimEditHooks(api, reads)]));
  for (const [read, { write, rules, group }] of pairs) {
    const hook = hooks.get(read) as string;
    const { key, item, parameterRoutes } = read.resource;
    // Below a parent's path, a key such as `name` is unique only within that parent.
    const id = read.resource.id ?? (parameterRoutes.length === 1 ? key?.at(-1) : undefined);
    const lists = !rules.refusal && id && item?.path.length === 0 && listsBySchema.get(namedOf(read.data));
    const copies = lists && { lists, id: id === "id" ? undefined : id };
    read.edit = { hook, write, group, rules: { ...rules, ...copies, mutationHook: write.names.hook } };
  }
}
