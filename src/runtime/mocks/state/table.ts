import { isPlain } from "../../placeholder/override.js";
import { valueAt } from "../../query/value-at.js";
import { idFieldsOf, unusedId, withDistinctIds } from "../ids.js";
import { sampleRows } from "../sample.js";
import { mergeFields, withDefault } from "./changes.js";
import type { Collection, Entry, Row } from "./types.js";

/** Enough for several pages of a usual size. */
const SAMPLE_ROWS = 25;

/** The rows under one path. */
export class Table {
  readonly collection: Collection;
  entries: Entry[] = [];
  /** What each row's key has before its id: for resource names, such as `shelves/1/books/`. */
  readonly prefix: string;
  private readonly samples: unknown[];
  /** Every id so far, by field, so that a deleted row's is never given again. */
  private readonly taken = new Map<string, Set<string>>();
  private serial = 0;

  /** Without `seed`, it starts with sample rows. */
  constructor(collection: Collection, seed: readonly unknown[] | undefined, path: string) {
    const { key, beforeName } = collection;
    this.collection = collection;
    this.prefix = beforeName ? `${decodeURIComponent(path.slice(beforeName.length))}/` : "";
    this.samples = withDistinctIds(
      sampleRows(collection.row, collection.isSingle ? 1 : SAMPLE_ROWS),
      key,
    ).map((row, at) => (beforeName ? { ...(row as Row), name: `${this.prefix}${at + 1}` } : row));
    // A seed's own ids are reserved first, so that none of them goes to a row that has none.
    for (const row of seed ?? []) this.reserveIds(row);
    const rows = seed ?? this.samples;
    for (const row of rows)
      this.entries.push(this.entryOf(seed && isPlain(row) ? this.newRow(row) : (row as Row)));
  }

  idOf({ row, serial }: Entry): string {
    const { key } = this.collection;
    return `${(key === undefined ? undefined : valueAt(row, [key])) ?? serial}`.replace(this.prefix, "");
  }

  find(id: unknown): Entry | undefined {
    return this.entries.find((entry) => this.collection.isSingle || this.idOf(entry) === `${id}`);
  }

  /** A row as a server would complete it: with ids, defaults and the fields that every row has. */
  newRow(sent: unknown): Row {
    const sample = Object(this.samples[this.serial % this.samples.length]) as Row;
    const ids = this.idFields(sample).map((field) => [
      field,
      unusedId(Object(this.samples[0])[field], this.taken.get(field) ?? new Set()),
    ]);
    const row = { ...sample, ...Object.fromEntries(ids), ...(this.prefix && { name: this.unusedName() }) };
    return this.withRequiredDefaults(this.replaceFields(row, sent));
  }

  withRequiredDefaults(row: Row): Row {
    const { requiredDefaults = [] } = this.collection;
    return requiredDefaults.reduce((filled, [path, value]) => withDefault(filled, path, value) as Row, row);
  }

  /** `row` after a PUT: the optional fields that were not sent are gone. */
  replaceFields(row: Row, sent: unknown): Row {
    const { optional = [], defaults } = this.collection;
    const ids = this.idFields(row);
    const isKept = (field: string): boolean =>
      ids.includes(field) || !optional.includes(field) || valueAt(sent, [field]) !== undefined;
    return mergeFields(
      { ...Object.fromEntries(Object.entries(row).filter(([field]) => isKept(field))), ...defaults },
      sent,
    );
  }

  /** New rows come first, so that the first page shows them. */
  add(row: Row, via: string): Entry {
    const entry = { ...this.entryOf(row), via };
    this.entries.unshift(entry);
    return entry;
  }

  remove(entry: Entry): void {
    this.entries = this.entries.filter((other) => other !== entry);
  }

  private unusedName(): string {
    let id = 1;
    while (this.taken.get("name")?.has(this.prefix + id)) id++;
    return this.prefix + id;
  }

  private entryOf(row: Row): Entry {
    this.reserveIds(row);
    return { serial: ++this.serial, row };
  }

  private idFields(row: unknown): string[] {
    const { key } = this.collection;
    return [...idFieldsOf(row), ...(key !== undefined && valueAt(row, [key]) != null ? [key] : [])];
  }

  private reserveIds(row: unknown): void {
    for (const field of this.idFields(row))
      this.taken.set(field, (this.taken.get(field) ?? new Set()).add(`${valueAt(row, [field])}`));
  }
}
