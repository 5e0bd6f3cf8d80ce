import { GenerateError } from "../../diagnostics.js";
import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import { MOST_READS } from "../invalidation/elsewhere.js";
import type { Neighbours } from "../invalidation/infer.js";

import { namedOf } from "../invalidation/resources.js";
import type { OperationOverride } from "../overrides.js";
import { propertiesOf } from "../schema/flatten.js";
import type { NamedSchema } from "../schema/types.js";
import { claimShortEditHooks } from "../short-names/edit-hooks.js";
import type { ApiModel, Operation } from "../types.js";
import { chooseWrites } from "./choose.js";

/** The name that the spec gives the response, even where that is an alias. */
const resourceOf = ({ data }: Operation): NamedSchema | undefined =>
  data.kind === "ref" ? data.target : undefined;

function listsOf({ data }: Operation, { listings }: Neighbours): EditRules["lists"] {
  const named = namedOf(data);
  const all = (named && listings.get(named)) ?? [];
  if (all.length === 0 || all.length > MOST_READS || !propertiesOf(data).some(({ name }) => name === "id"))
    return undefined;
  return Object.fromEntries(all.map(({ read, list }) => [read.names.id, list.path]));
}

/** Gives an edit hook to each GET whose path has a PATCH or a PUT that takes its data back. */
export function deriveEdits(
  api: ApiModel,
  overrides: ReadonlyMap<Operation, OperationOverride>,
  neighbours: Neighbours,
): void {
  const pairs = chooseWrites(api.operations, neighbours.tree, (operation) => overrides.get(operation)?.edit);
  for (const [operation, { edit }] of overrides) {
    if (!edit || [...pairs].some(([read, { write }]) => read === operation || write === operation)) continue;
    throw new GenerateError(
      "bad-override",
      `The config sets "edit" on ${operation.key}, which has no edit hook. That needs a GET, and a PATCH or PUT on its path whose body is what the GET gives.`,
    );
  }

  const short = claimShortEditHooks(api, [...pairs.keys()]);
  const uses = new Map<NamedSchema | undefined, number>();
  for (const read of pairs.keys()) uses.set(resourceOf(read), (uses.get(resourceOf(read)) ?? 0) + 1);
  for (const [read, { write, rules, group }] of pairs) {
    const resource = resourceOf(read);
    const afterRead = `useEdit${read.names.pascal}`;
    const hook =
      short.get(read) ??
      api.names.claim(
        resource && uses.get(resource) === 1 ? `useEdit${resource.name}` : afterRead,
        afterRead,
      );
    const lists = rules.refusal ? undefined : listsOf(read, neighbours);
    read.edit = { hook, write, group, rules: { ...rules, lists, mutationHook: write.names.hook } };
  }
}
