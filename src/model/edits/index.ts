import type { EditRules } from "../../runtime/react/writes/edit-body.js";
import { MOST_READS, type Neighbours } from "../invalidation/infer.js";
import { getOf } from "../invalidation/path-tree.js";
import { namedOf } from "../invalidation/resources.js";
import type { OperationOverride } from "../overrides.js";
import { propertiesOf } from "../schema/flatten.js";
import type { NamedSchema } from "../schema/types.js";
import type { ApiModel, Operation } from "../types.js";
import { bodyRules } from "./fields.js";

const queryKeys = ({ parameters }: Operation): string[] =>
  parameters.filter((parameter) => parameter.in === "query").map(({ key }) => key);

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

/** Gives an edit hook to each GET whose path has a PATCH, or else a PUT, that takes its data back. */
export function deriveEdits(
  api: ApiModel,
  overrides: ReadonlyMap<Operation, OperationOverride>,
  neighbours: Neighbours,
): void {
  const pairs = new Map<Operation, { write: Operation; rules: EditRules }>();
  for (const write of api.operations) {
    if (write.kind !== "write" || (write.method !== "PATCH" && write.method !== "PUT")) continue;
    const read = getOf(neighbours.tree.get(write));
    if (
      !read ||
      countParameters(read) !== countParameters(write) ||
      pairs.get(read)?.write.method === "PATCH"
    )
      continue;
    if (overrides.get(read)?.edit === false || overrides.get(write)?.edit === false) continue;
    const rules = bodyRules(read, write);
    if (!rules) continue;
    const accepted = queryKeys(write);
    const query = queryKeys(read).filter((key) => accepted.includes(key));
    pairs.set(read, {
      write,
      rules: { ...rules, query: query.length > 0 ? query : undefined, lists: listsOf(read, neighbours) },
    });
  }

  const uses = new Map<NamedSchema | undefined, number>();
  for (const read of pairs.keys()) uses.set(resourceOf(read), (uses.get(resourceOf(read)) ?? 0) + 1);
  for (const [read, pair] of pairs) {
    const resource = resourceOf(read);
    const afterRead = `useEdit${read.names.pascal}`;
    const hook = api.names.claim(
      resource && uses.get(resource) === 1 ? `useEdit${resource.name}` : afterRead,
      afterRead,
    );
    read.edit = { hook, ...pair };
  }
}
