import { groupBy } from "../lists.js";
import { pascalCase } from "../names.js";
import { apiRootLength, isParameter, segmentsOf, singular } from "../resources/path-words.js";
import type { NamedSchema } from "../schema/types.js";
import type { ApiModel, Operation } from "../types.js";

/** `/orgs/{org}/teams/{id}` gives `useEditTeam`, then `useEditOrgTeam`. */
function candidatesOf({ path, names }: Operation): string[] {
  const segments = segmentsOf(path);
  const candidates: string[] = [];
  let resource = "";
  for (let index = segments.length - 1; index >= apiRootLength(segments); index--) {
    const segment = segments[index] ?? "";
    if (isParameter(segment)) continue;
    const isOfOne = resource !== "" || isParameter(segments[index + 1]);
    resource = pascalCase(isOfOne ? singular(segment) : segment) + resource;
    // These stand for an id, and name no resource by themselves.
    if (resource && (index === 0 || !/^(Me|Self|Current)$/.test(resource)))
      candidates.push(`useEdit${resource}`);
  }
  return [...candidates, `useEdit${names.pascal}`];
}

/** Claims a name for each read's edit hook, after the resource in its path. */
function claimShortEditHooks({ names, naming }: ApiModel, reads: Operation[]): Map<Operation, string> {
  const hooks = new Map<Operation, string>();
  const pending = reads.map((read) => ({ read, candidates: candidatesOf(read) }));
  for (const { read, candidates } of pending) {
    const previous = naming.previousNames?.short?.editHooks.get(read.key);
    if (previous && candidates.includes(previous) && names.isFree(previous))
      hooks.set(read, names.claim(previous));
  }
  // Shorter paths choose first, so `/teams/{id}` gets `useEditTeam` before `/orgs/{org}/teams/{id}` can.
  pending.sort((a, b) => a.candidates.length - b.candidates.length);
  for (const { read, candidates } of pending)
    if (!hooks.has(read)) hooks.set(read, names.claim(...(candidates as [string, ...string[]])));
  return hooks;
}

/** The name that the spec gives the response, even where that is an alias. */
const declaredSchemaOf = ({ data }: Operation): NamedSchema | undefined =>
  data.kind === "ref" ? data.target : undefined;

/** Claims a name for each read's edit hook: after its schema if no other of the reads has that, or else after the read. */
export function claimEditHooks(api: ApiModel, reads: Operation[]): Map<Operation, string> {
  if (api.naming.names === "short") return claimShortEditHooks(api, reads);
  const readsBySchema = groupBy(reads, declaredSchemaOf);
  return new Map(
    reads.map((read) => {
      const resource = declaredSchemaOf(read);
      const afterRead = `useEdit${read.names.pascal}`;
      const wanted =
        resource && readsBySchema.get(resource)?.length === 1 ? `useEdit${resource.name}` : afterRead;
      return [read, api.names.claim(wanted, afterRead)];
    }),
  );
}
