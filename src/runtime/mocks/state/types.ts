import type { Shape } from "../../placeholder/shape.js";
import type { Expected } from "./coerce.js";

/** A field and its default. In the path, an array stands for each of its items. */
export type RequiredDefault = [path: string[], value: unknown];

/** What generated code tells about the rows under one path. */
export interface Collection<Sample = Shape> {
  row: Sample;
  /** The field that an item's path names. */
  key?: string;
  /** Where `key` is a resource name, such as `shelves/1/books/2`: what an item's path has before it. */
  beforeName?: string;
  /** Each path has one value, which is there from the start: `/settings`. */
  isSingle?: boolean;
  /** The fields that a row has only when they are sent, and the values that others have when they are not. */
  optional?: string[];
  defaults?: { [field: string]: unknown };
  /** The fields that a body may leave out and a response may not. */
  requiredDefaults?: RequiredDefault[];
  /** Fields that are sent and never given back. */
  hidden?: string[];
  /** What a row must meet and a body need not. */
  expected?: Expected<Sample>;
  /** The bounds of its ids, by field. */
  ids?: { [field: string]: Expected<never> };
  /** For each placeholder of the path, the field that holds its value. */
  parents?: ({ field: string[]; expected: Expected<never> } | null)[];
}

/** What an operation does to a collection. */
export interface Action<Sample = Shape> {
  does: "list" | "count" | "create" | "read" | "update" | "replace" | "upsert" | "remove";
  /** The operation's path with its resource names spelt out, where it has any. */
  path?: string;
  /** The collection's path. Its placeholders are the first ones of the operation's own. */
  on: string;
  /** The path parameter that names the item. Without one, the body names it. */
  id?: string;
  /** For a part of a collection, such as `/owners/{ownerId}/pets`: that path, and the field that names the owner. */
  under?: string;
  owner?: { param: string; field: string[] };
  /** Where the body has the row. */
  from?: string[];
  /** Where the response has it, or the count; left out when it has none. */
  at?: string[];
  /** The fields that the response has, where those are not the row's. */
  fields?: string[];
  /** What the response must meet and a row need not. */
  expected?: Expected<Sample>;
}

export type Row = { [field: string]: unknown };

export interface Entry {
  /** For rows that have no field to be named by. */
  serial: number;
  row: Row;
  /** What paths call it, where that is not its id. */
  alias?: string;
  /** The path that it was created under; seeded rows have none. */
  via?: string;
}
