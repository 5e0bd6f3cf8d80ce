import { PATH_PARAMETER, pathParamNamesOf } from "../../client/request/build-request.js";
import { getOwn } from "../../client/request/serialize.js";
import { plain } from "../../client/scalars/codec.js";
import { Table } from "./table.js";
import type { Collection } from "./types.js";

export type Collections = { [path: string]: Collection };

/** A path with its placeholders filled in order. */
export function fillPath(path: string, values: string[]): string {
  let at = 0;
  return path.replace(PATH_PARAMETER, () => encodeURIComponent(values[at++] ?? ""));
}

/** Everything that one fake back end holds. A nested path gets its rows when it is first asked for. */
export class Store {
  private readonly collections: Collections;
  private readonly seed: { [path: string]: unknown };
  private readonly tables = new Map<string, Table>();
  /** The paths of items that requests have made or removed. */
  private readonly statuses = new Map<string, "created" | "deleted">();

  constructor(collections: Collections, seed: object) {
    const unknown = Object.keys(seed).find((path) => !getOwn(collections, path));
    if (unknown !== undefined) {
      const known = Object.keys(collections).join(", ") || "none";
      throw new TypeError(`The seed data names "${unknown}", but the paths that hold data are: ${known}`);
    }
    this.collections = collections;
    this.seed = { ...seed };
  }

  table(template: string, values: string[]): Table {
    const path = fillPath(template, values);
    let table = this.tables.get(path);
    if (!table) {
      const collection = this.collections[template] as Collection;
      const given = getOwn(this.seed, template);
      const pathParams = Object.fromEntries(pathParamNamesOf(template).map((name, at) => [name, values[at]]));
      const seed = plain(typeof given === "function" ? given(pathParams) : given);
      const rows = collection.isSingle ? seed && [seed] : this.parentStatus(path) === "created" ? [] : seed;
      table = new Table(collection, rows as unknown[] | undefined, path, values);
      this.tables.set(path, table);
    }
    return table;
  }

  /** Records that an item was created or deleted. Either way it has no nested rows. */
  setStatus(path: string, status: "created" | "deleted"): void {
    for (const map of [this.tables, this.statuses]) {
      for (const key of map.keys()) if (key.startsWith(`${path}/`)) map.delete(key);
    }
    this.statuses.set(path, status);
  }

  /** Whether the nearest item above a path was created or deleted. */
  parentStatus(path: string): "created" | "deleted" | undefined {
    const parent = path.slice(0, Math.max(0, path.lastIndexOf("/")));
    return parent ? (this.statuses.get(parent) ?? this.parentStatus(parent)) : undefined;
  }
}
