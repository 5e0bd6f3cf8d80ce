import type { Action } from "../../runtime/mocks/state/types.js";
import type { Field } from "../schema/fields.js";
import type { Operation } from "../types.js";
import type { Location, Route } from "./routes.js";

/** What an operation works on, and what it does to it. */
export interface Resource extends Location {
  /**
   * What its path addresses: an `item` is `/pets/{id}`, the `currentUser` is `/users/me`, a `singleton` is `/settings`,
   * a `collection` is `/pets`, and a `command` is `/pets/{id}/adopt`, where nothing can be read.
   */
  target: "item" | "currentUser" | "singleton" | "collection" | "command";
  /** Its own route, or the one that a command acts on: `/pets/{id}` for `/pets/{id}/adopt`. */
  subject: Route;
  /** A `query` is a write by its method that changes nothing, such as `POST /pets/search`. */
  action: Exclude<Action["does"], "count"> | "query" | "other";
  /** Set on a POST that looks like a read, unless the config treats it as a write. */
  isLikelyRead?: boolean;
  /** The resources that a read gives or a write changes. Two operations that share a name work on the same one. */
  names: string[];
  /** The `names` that come from the response's schemas. */
  schemaNames: string[];
  /** Where the response has one resource: as the item of its main list, inside an envelope, or bare. */
  item: Field | undefined;
  /** Where the request's body has it. */
  bodyItem: Field | undefined;
  /** The name of the id field of `item`. */
  id: string | undefined;
  /** Where the response and the body have the value of the item's path parameter: `["data", "slug"]`, for `/pets/{slug}`. */
  key: string[] | undefined;
  bodyKey: string[] | undefined;
  /** The GET of its own path. */
  read: Operation | undefined;
  /** The GET of an item in the collection at its path. */
  itemRead: Operation | undefined;
}
