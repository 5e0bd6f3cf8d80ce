import { PLACEHOLDER } from "../../client/request/build-request.js";
import { own } from "../../client/request/serialize.js";
import { plain } from "../../client/scalars/codec.js";
import { Table } from "./table.js";
import type { Collection } from "./types.js";

export type Collections = { [path: string]: Collection };

export const placeholdersOf = (path: string): string[] =>
  [...path.matchAll(PLACEHOLDER)].map(([, name]) => name as string);

/** A path with its placeholders filled in order. */
export function filled(path: string, values: string[]): string {
  let at = 0;
  return path.replace(PLACEHOLDER, () => encodeURIComponent(values[at++] ?? ""));
}

/** Everything that one fake back end holds. A nested path gets its rows when it is first asked for. */
export class Store {
  private readonly collections: Collections;
  private readonly seed: { [path: string]: unknown };
  private readonly tables = new Map<string, Table>();
  /** The paths of items that requests have made or removed. */
  private readonly fates = new Map<string, "created" | "deleted">();

  constructor(collections: Collections, seed: object) {
    const unknown = Object.keys(seed).find((path) => !own(collections, path));
    if (unknown !== undefined) {
      const known = Object.keys(collections).join(", ") || "none";
      throw new TypeError(`The seed data names "${unknown}", but the paths that hold data are: ${known}`);
    }
    this.collections = collections;
    this.seed = { ...seed };
  }

  table(template: string, values: string[]): Table {
    const path = filled(template, values);
    let table = this.tables.get(path);
    if (!table) {
      const collection = this.collections[template] as Collection;
      const given = own(this.seed, template);
      const pathParams = Object.fromEntries(placeholdersOf(template).map((name, at) => [name, values[at]]));
      const seed = plain(typeof given === "function" ? given(pathParams) : given);
      const rows = collection.isSingle ? seed && [seed] : this.fateAbove(path) === "created" ? [] : seed;
      table = new Table(collection, rows as unknown[] | undefined, path);
      this.tables.set(path, table);
    }
    return table;
  }

  /** Notes that an item was made or removed, either of which leaves nothing below it. */
  note(path: string, fate: "created" | "deleted"): void {
    for (const map of [this.tables, this.fates]) {
      for (const key of map.keys()) if (key.startsWith(`${path}/`)) map.delete(key);
    }
    this.fates.set(path, fate);
  }

  /** What became of the nearest item that a path is below. */
  fateAbove(path: string): "created" | "deleted" | undefined {
    const parent = path.slice(0, Math.max(0, path.lastIndexOf("/")));
    return parent ? (this.fates.get(parent) ?? this.fateAbove(parent)) : undefined;
  }
}
