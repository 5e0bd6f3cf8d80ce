import { GenerateError } from "../../diagnostics.js";
import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import { MOST_READS } from "../invalidation/elsewhere.js";
import type { Neighbours } from "../invalidation/infer.js";
import { getOf, type PathNode } from "../invalidation/path-tree.js";
import { namedOf } from "../invalidation/resources.js";
import type { OperationOverride } from "../overrides.js";
import { propertiesOf } from "../schema/flatten.js";
import type { NamedSchema } from "../schema/types.js";
import { claimShortEditHooks } from "../short-names/edit-hooks.js";
import type { ApiModel, Operation } from "../types.js";
import { isWriter, takesDataBack } from "./candidates.js";
import { editRules } from "./rules.js";
import { formatOf, type Writer } from "./schemas.js";

const countParameters = ({ path }: Operation): number => path.split("{").length;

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

/** Specs tell several writes on one URL apart by a fragment or a fixed query. */
const isVariant = ({ key }: Operation): boolean => /[#?]/.test(key);

/** The PATCHes and PUTs at each GET's path. */
function writersByRead({ operations }: ApiModel, { tree }: Neighbours): Map<Operation, Writer[]> {
  const writers = new Map<Operation, Writer[]>();
  for (const write of operations.filter(isWriter)) {
    const read = getOf(tree.get(write));
    if (!read || countParameters(read) !== countParameters(write)) continue;
    writers.set(read, [...(writers.get(read) ?? []), write]);
  }
  return writers;
}

/** Gives an edit hook to each GET whose path has a PATCH or a PUT that takes its data back. */
export function deriveEdits(
  api: ApiModel,
  overrides: ReadonlyMap<Operation, OperationOverride>,
  neighbours: Neighbours,
): void {
  const setting = (operation: Operation): boolean | undefined => overrides.get(operation)?.edit;
  const found: { read: Operation; at: number; write: Writer; rules: EditRules }[] = [];
  for (const [read, writers] of writersByRead(api, neighbours)) {
    const candidates = writers.filter((write) => setting(write) !== false && takesDataBack(read, write));
    const choices = (setting(read) === false ? [] : candidates).map((write) => {
      const isVouched = !!(setting(read) ?? setting(write));
      const isSideDoor = isVariant(write) && !isVouched && writers.some((other) => !isVariant(other));
      const rules: EditRules = isSideDoor
        ? {
            format: formatOf(write),
            refusal: `${write.names.id} is a special case of another write on its path`,
          }
        : editRules(read, write, neighbours.tree.get(write) as PathNode, isVouched);
      // In the order in which they count.
      const merits = [setting(write), !rules.refusal, !isVariant(write), write.method === "PATCH"];
      return { write, rules, rank: merits.reduce((sum, merit) => 2 * sum + Number(!!merit), 0) };
    });
    const [best] = choices.sort((a, b) => b.rank - a.rank);
    if (!best) continue;
    const { write, rules } = best;
    const lists = rules.refusal ? undefined : listsOf(read, neighbours);
    const at = api.operations.indexOf(candidates[0] as Writer);
    found.push({ read, at, write, rules: { ...rules, lists, mutationHook: write.names.hook } });
  }
  // Names are claimed in the order of the writes.
  const pairs = new Map(
    found.sort((a, b) => a.at - b.at).map(({ read, write, rules }) => [read, { write, rules }]),
  );

  for (const [operation, { edit }] of overrides) {
    if (!edit || pairs.has(operation) || found.some(({ write }) => write === operation)) continue;
    throw new GenerateError(
      "bad-override",
      `The config sets "edit" on ${operation.key}, which has no edit hook. That needs a GET, and a PATCH or PUT on its path whose body is what the GET gives.`,
    );
  }

  const short = claimShortEditHooks(api, [...pairs.keys()]);
  const uses = new Map<NamedSchema | undefined, number>();
  for (const read of pairs.keys()) uses.set(resourceOf(read), (uses.get(resourceOf(read)) ?? 0) + 1);
  for (const [read, pair] of pairs) {
    const resource = resourceOf(read);
    const afterRead = `useEdit${read.names.pascal}`;
    const hook =
      short.get(read) ??
      api.names.claim(
        resource && uses.get(resource) === 1 ? `useEdit${resource.name}` : afterRead,
        afterRead,
      );
    read.edit = { hook, ...pair };
  }
}
