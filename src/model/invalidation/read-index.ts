// What paths and schemas are about, spelled so that `/pets`, `pet.list` and `PetSummary` meet.
import { cached } from "../cached.js";
import { fieldsOf } from "../paging/fields.js";
import { itemsOf } from "../paging/lists.js";
import { flatten } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import type { Operation } from "../types.js";
import { isSelf, type PathNode, type PathTree } from "./path-tree.js";
import { namedOf, nounOf } from "./resources.js";
import { familyOf } from "./rpc.js";

const VIEW =
  /^(Simple|Full|Short|Minimal|Public|Private)(?=[A-Z])|(Summary|Details?|Dto|DTO|Response|Resource|Public|Out|Read|Model|ListItem|Compact|Full|Brief)+$/g;
const GENERIC =
  /^(|item|data|result|valu|record|content|list|entry|object|error|statu|stat|success|empty|api|link|meta|operation)$/;

/** The nouns of the schemas that a value is: its own, and those of a union's or intersection's members. */
function nounsOfSchema(schema: Schema, depth = 0): string[] {
  const named = namedOf(schema);
  const own = named?.schema ?? schema;
  // A named intersection's members are its bases, which unrelated resources share.
  const isOpen = own.kind === "union" || (own.kind === "intersection" && !named);
  const members = isOpen && depth < 2 ? own.members : [];
  const isThing = named && /object|union/.test(flatten(own).kind);
  // The exact name relates even a schema whose noun says nothing.
  const nouns = isThing ? [`#${named.name}`, nounOf(named.name.replace(VIEW, ""))] : [];
  return [...nouns, ...members.flatMap((member) => nounsOfSchema(member, depth + 1))];
}

const specific = (nouns: string[]): string[] => [...new Set(nouns)].filter((noun) => !GENERIC.test(noun));

/** What an operation answers with: a list's items, one resource, or the only resource in a wrapper. */
export const nounsOf: (operation: Operation) => string[] = cached(({ data, list }) => {
  if (list) return specific(itemsOf(list).flatMap((item) => nounsOfSchema(item)));
  const fields = fieldsOf(data);
  const mayWrap = fields.length < 6 && !fields.some(({ name }) => /^(_?id|name)$/i.test(name));
  const inner = (mayWrap ? fields : [])
    .map(({ schema }) => specific(nounsOfSchema(schema)))
    .filter((nouns) => nouns.some((noun) => !noun.startsWith("#")));
  return specific([...nounsOfSchema(data), ...(inner.length === 1 ? inner.flat() : [])]);
});

/** An API's reads by what they are about. */
export class ReadIndex {
  /** By their items' schemas, their list's key and their path's last segment. */
  readonly lists = new Map<string, Operation[]>();
  /** Reads of one resource by its id, and of the caller's own. */
  readonly items = new Map<string, Operation[]>();
  readonly selves = new Map<string, Operation[]>();
  readonly families = new Map<string, Operation[]>();
  /** Lists at `/search`, which may hold anything. */
  readonly searches: Operation[] = [];

  constructor(tree: PathTree) {
    for (const [read, node] of tree) if (read.kind === "read") this.add(read, node);
  }

  private add(read: Operation, node: PathNode): void {
    const file = (index: Map<string, Operation[]>, keys: string[]): void => {
      for (const key of keys) if (!index.get(key)?.push(read)) index.set(key, [read]);
    };
    const family = familyOf(node);
    if (family) file(this.families, [family.name]);
    if (read.list) {
      const key = specific([nounOf(read.list.path.at(-1) ?? "")]);
      file(this.lists, [...new Set([...nounsOf(read), ...key, nounOf(node.name)])].filter(Boolean));
      if (node.parent?.isRoot && /^_?(search|query)$/.test(node.name)) this.searches.push(read);
    } else if (isSelf(node)) file(this.selves, nounsOf(read));
    else if (node.name === "{}" && node.parameters === 1) file(this.items, nounsOf(read));
  }
}
