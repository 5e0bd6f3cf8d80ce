// What an operation's path addresses, and what the operation does to it.
import type { Operation } from "../types.js";
import { idFieldOf } from "./ids.js";
import { parseProcedure } from "./names.js";
import { collectionOf, isCurrentUser, type Route } from "./routes.js";
import type { Resource } from "./types.js";
import { DELETE_VERB, lowerCaseWords, READ_VERB, splitWords, stemOf } from "./vocabulary.js";

export function inferTarget(
  operation: Operation,
  route: Route,
  read: Operation | undefined,
): Pick<Resource, "target" | "subject"> {
  const { parent = route, reads } = route;
  const at = (target: Resource["target"], subject = route) => ({ target, subject });
  if (reads.some(({ list }) => list)) return at("collection");
  if (route.isItem) {
    // A verb may stand before the id: `/pets/update/{id}`.
    const isCommand = reads.length === 0 && parent.reads.length === 0 && parseProcedure(parent.name);
    return isCommand ? at("command", parent.parent) : at("item");
  }
  if (isCurrentUser(route)) return at("currentUser");
  // `/user` may be one resource although there is a `/user/{id}`.
  if (read && (!route.item || operation.method !== "POST")) return at("singleton");
  return reads.length > 0 || route.item ? at("collection") : at("command", parent);
}

/** Whether a name says that nothing is changed: `search` and `getPets`, but not `get_or_create` or `check-in`. */
export function isNameOfRead(name: string): boolean {
  const [verb = "", ...rest] = lowerCaseWords(name);
  const alsoActs =
    rest.some((word) => /^(or|and)$/.test(word)) || (verb === "check" && /^(in|out)$/.test(rest[0] ?? ""));
  return READ_VERB.test(verb) && !alsoActs;
}

const isCalledUpsert = ({ operationId, summary }: Operation): boolean =>
  /\b(upserts?|or (update|replace)s?|updates? or)\b/i.test(splitWords(`${operationId} ${summary}`).join(" "));

export function inferAction(operation: Operation): Resource["action"] {
  const { kind, method, list, body, successes } = operation;
  const { target, route, itemRead, bodyItem, bodyKey } = operation.resource;
  const isOneResource = target !== "collection" && target !== "command";
  if (kind === "read") return list ? "list" : isOneResource ? "read" : "other";

  const collection = collectionOf(route);
  if (target === "command") {
    const { name } = collection;
    const verb = parseProcedure(name)?.verb ?? "";
    if (method === "POST" && isNameOfRead(name.includes(".") ? verb : name)) return "query";
    if (route.isItem) return method === "DELETE" || DELETE_VERB.test(verb) ? "remove" : "other";
    // A plural is a collection even with no GET: `POST /owners/{id}/pets` creates a pet.
    if (!name.endsWith("s")) return "other";
  }
  if (method === "DELETE") return isOneResource ? "remove" : "other";
  if (method === "POST") {
    if (isOneResource) return "update";
    if (body?.schema.kind === "array") return "other";
    return isCalledUpsert(operation) ? "upsert" : "create";
  }
  // `PUT /pets` changes one pet if its body says which.
  const bodyId = bodyItem && idFieldOf(bodyItem.schema, stemOf(collection.name));
  if (!isOneResource && !(itemRead?.resource.key ? bodyKey : bodyId)) return "other";
  if (method === "PATCH") return "update";
  const hasCreate = collection.writes.some((write) => write.method === "POST");
  return !hasCreate || successes.some(({ status }) => status === "201") ? "upsert" : "replace";
}
