// The names of resources, spelt so that `/pets`, `/pet.list`, `/createPet` and `PetSummary` all give `pet`.
import { cached } from "../cached.js";
import { namedOf } from "../schema/fields.js";
import { flatten } from "../schema/flatten.js";
import { isKind } from "../schema/is-kind.js";
import type { NamedSchema, Schema } from "../schema/types.js";
import type { Operation } from "../types.js";
import { describesResource } from "./envelope.js";
import { collectionOf, type Route } from "./routes.js";
import { lowerCaseWords, READ_VERB, stemOf, VERB } from "./vocabulary.js";

/** The prefixes and suffixes that tell a resource's schemas apart: `SimplePet`, `PetSummary`. */
const VIEW_AFFIX =
  /^(Simple|Full|Short|Minimal|Public|Private)(?=[A-Z])|(Summary|Details?|Dto|DTO|Response|Resource|Public|Out|Read|Model|ListItem|Compact|Full|Brief)+$/g;
/** The stems of words that unrelated resources share. */
const GENERIC_STEM =
  /^(|item|data|result|valu|record|content|list|entry|object|error|statu|stat|success|empty|api|link|meta|operation)$/;

/** The resource that a field such as `author` or `tags` is named after, if any. */
export const namesOfField = (name: string): string[] =>
  GENERIC_STEM.test(stemOf(name)) ? [] : [stemOf(name)];

/** The resource that a named schema is a view of, if any. One with a generic name matches only itself. */
export const namesOfSchema = cached(({ name, title = name, schema }: NamedSchema): string[] =>
  isKind(flatten(schema).kind, "object", "union")
    ? [namesOfField(title.replace(VIEW_AFFIX, ""))[0] ?? `#${name}`]
    : [],
);

/** The resource names of a value's schema, and of its members if it is a union or an intersection. */
export function namesOfValue(schema: Schema, depth = 0): string[] {
  const named = namedOf(schema);
  const own = named?.schema ?? schema;
  // The members of a named intersection are its base types, which unrelated resources share.
  const hasViews = own.kind === "union" || (own.kind === "intersection" && !named);
  const members = hasViews && depth < 2 ? own.members : [];
  const inner = members.flatMap((each) => namesOfValue(each, depth + 1));
  return named ? [...namesOfSchema(named), ...inner] : inner;
}

/**
 * Reads a path step as a remote procedure: `channels.create`, `createChannel` or `?method=channels.create`. `names` is
 * what it is about: `file.comment` and `file`, for `files.comments.add`.
 */
export function parseProcedure(step: string): { names: string[]; verb: string } | undefined {
  if (step.includes("{")) return undefined;
  const name = step.replace(/^\?\w+=/, "");
  const parts = name.split(".");
  if (parts.length > 1) {
    const verb = parts.pop() as string;
    const nouns = parts.map(stemOf);
    return { names: [nouns.join("."), nouns.slice(0, -1).join(".")].filter(Boolean), verb };
  }
  const words = lowerCaseWords(name);
  const verb = [words[0], words.at(-1)].find((word = "") => VERB.test(word));
  const by = words.indexOf("by");
  const rest = words.slice(0, by > 0 ? by : undefined).filter((word) => word !== verb && word !== "all");
  // `/getChannelList` and `/addNewChannel` are about channels, and `/createList` is about lists.
  const nouns = rest.filter((word) => rest.length === 1 || !/^(new|list|info|details?)$/.test(word));
  return verb ? { names: nouns.length > 0 ? [stemOf(nouns.join(""))] : [], verb } : undefined;
}

/** The resource name of a top-level `/search`, which may list any resource. */
const SEARCH = "#search";

const nameOfRoute = (route: Route): string => stemOf(collectionOf(route).name) || "root";
const procedureNamesOf = (route: Route): string[] => parseProcedure(collectionOf(route).name)?.names ?? [];

function namesOfRead({ resource: { route, target, schemaNames }, list, data }: Operation): string[] {
  const { parent = route } = route;
  const names = [...schemaNames, ...namesOfField(list?.path.at(-1) ?? ""), nameOfRoute(route)];
  // `/pets/search` shows pets, but `/user/logout` shows nothing. `/v1/{parent}/books` lists what `/v1/{name}` gives.
  const hasData = target === "currentUser" || !isKind(flatten(data).kind, "null", "string");
  const isView = parent.isItem ? list && parent.parent?.isRoot : hasData && (!parent.isRoot || parent.item);
  if (isView) names.push(nameOfRoute(parent));
  // `/pets/search/count` shows pets too.
  if (isView && parent.parent?.isRoot === false && READ_VERB.test(parent.name))
    names.push(nameOfRoute(parent.parent));
  if (parent.isRoot && /^_?(search|query)$/.test(route.name)) names.push(SEARCH);
  return [...names, ...procedureNamesOf(route).slice(0, 1)];
}

/** The routes whose resource a write changes. */
function routesChangedBy(write: Operation): Route[] {
  const { route, subject, target } = write.resource;
  const { parent = route } = route;
  // A singleton is a part of the item above it, and the current user is one of the users.
  const isPart = target === "currentUser" || (target === "singleton" && parent.isItem);
  return [route, subject, ...(isPart ? [parent] : [])].filter(({ isRoot, item }) => !isRoot || item);
}

/** The operations whose responses show what a write changes: itself, and the reads of its item and its collection. */
export function operationsDescribing(write: Operation): Operation[] {
  const nearby = routesChangedBy(write).flatMap((each) => [each, each.item, collectionOf(each)]);
  return [write, ...nearby.flatMap((each) => each?.reads[0] ?? [])].filter(
    ({ list, resource }) => list || (resource.item && describesResource(resource.item.schema)),
  );
}

function namesOfWrite(write: Operation): string[] {
  const { route, subject } = write.resource;
  const names = operationsDescribing(write).flatMap(({ resource }) => resource.schemaNames);
  // A top-level collection with no GET of its own may be listed by `/search`.
  const { item, reads, parent: above } = collectionOf(subject);
  if (item && above?.isRoot && reads.length === 0) names.push(SEARCH);
  return [...names, ...routesChangedBy(write).map(nameOfRoute), ...procedureNamesOf(route)];
}

export const inferNames = (operation: Operation): string[] =>
  operation.kind === "read" ? namesOfRead(operation) : namesOfWrite(operation);
