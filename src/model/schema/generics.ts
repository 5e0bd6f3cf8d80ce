// `$dynamicRef` makes a schema generic: the outermost `$dynamicAnchor` of that name on the way to it fills it in.
import { isObject, type JsonObject } from "../../spec/types.js";
import { asObject, childPointer, type Located, type Resolver } from "../resolver.js";

/** The schemas that stand for each anchor. */
export type Bindings = ReadonlyMap<string, Located>;

export const NO_BINDINGS: Bindings = new Map();

export const anchorOf = (dynamicRef: string): string => dynamicRef.slice(dynamicRef.indexOf("#") + 1);

/** `outer` with the anchors that a schema declares, on itself or among its definitions. */
export function bindAnchors(raw: JsonObject, at: string, outer: Bindings): Bindings {
  const keyword = raw.$defs ? "$defs" : "definitions";
  if (!raw.$dynamicAnchor && !raw[keyword]) return outer;
  const definitions = Object.entries(asObject(raw[keyword])).map(([key, node]) => ({
    node: asObject(node),
    at: childPointer(`${at}/${keyword}`, key),
  }));
  const bindings = new Map(outer);
  for (const candidate of [{ node: raw, at }, ...definitions]) {
    const anchor = candidate.node.$dynamicAnchor;
    if (typeof anchor === "string" && !bindings.has(anchor)) bindings.set(anchor, candidate);
  }
  return bindings;
}

/** The anchors of every `$dynamicRef` that a schema leads to. */
function anchorsUsed(raw: JsonObject, bindings: Bindings, resolver: Resolver): Set<string> {
  const anchors = new Set<string>();
  const nodes = new Set<unknown>([raw]);
  for (const node of nodes) {
    if (typeof node !== "object" || node === null) continue;
    for (const child of Object.values(node)) if (typeof child === "object") nodes.add(child);
    if (!isObject(node)) continue;
    if (typeof node.$ref === "string") nodes.add(resolver.lookup(node.$ref));
    if (typeof node.$dynamicRef !== "string") continue;
    const anchor = anchorOf(node.$dynamicRef);
    anchors.add(anchor);
    nodes.add(bindings.get(anchor)?.node);
  }
  return anchors;
}

/** The bindings that a schema uses, and that differ from its own defaults. */
export function relevantBindings(raw: JsonObject, bindings: Bindings, resolver: Resolver): Bindings {
  const used = anchorsUsed(raw, bindings, resolver);
  const own = bindAnchors(raw, "", NO_BINDINGS);
  return new Map(
    [...bindings].filter(([anchor, { node }]) => used.has(anchor) && own.get(anchor)?.node !== node),
  );
}
