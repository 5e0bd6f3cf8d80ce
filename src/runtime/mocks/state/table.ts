import { getOwn } from "../../client/request/serialize.js";
import { isPlain } from "../../placeholder/override.js";
import { valueAt, withValue } from "../../query/value-at.js";
import { idFieldsOf, unusedId, withDistinctIds } from "../ids.js";
import { sampleRows } from "../sample.js";
import { mergeFields, withDefault } from "./changes.js";
import { coerceOrSample, isValidScalar } from "./coerce.js";
import type { Collection, Entry, Row } from "./types.js";

/** Enough for several pages of a usual size. */
const SAMPLE_ROWS = 25;

/** A bare value has no id to tell it from an equal one. */
const withoutRepeats = (rows: unknown[]): unknown[] =>
  isPlain(rows[0]) ? rows : [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()];

/** The rows under one path. */
export class Table {
  readonly collection: Collection;
  entries: Entry[] = [];
  /** What each row's key has before its id: for resource names, such as `shelves/1/books/`. */
  readonly prefix: string;
  private readonly values: string[];
  private readonly samples: unknown[];
  /** Every id so far, by field, so that a deleted row's is never given again. */
  private readonly taken = new Map<string, Set<string>>();
  private serial = 0;

  /** Without `seed`, it starts with sample rows. `values` are those of the path's placeholders. */
  constructor(collection: Collection, seed: readonly unknown[] | undefined, path: string, values: string[]) {
    const { key, beforeName, ids } = collection;
    this.collection = collection;
    this.values = values;
    this.prefix = beforeName ? `${decodeURIComponent(path.slice(beforeName.length))}/` : "";
    const count = collection.isSingle ? 1 : SAMPLE_ROWS;
    const hasValidIds = (row: unknown): boolean =>
      this.idFields(row).every((field) => {
        const expected = getOwn(ids, field);
        return !expected || isValidScalar(valueAt(row, [field]), expected);
      });
    const distinct = withDistinctIds(withoutRepeats(sampleRows(collection.row, count)), key, ids);
    // There are only as many rows as valid ids, as where those are an enum.
    this.samples = (distinct.some(hasValidIds) ? distinct.filter(hasValidIds) : distinct).map((row, at) =>
      this.withParents(beforeName ? { ...(row as Row), name: `${this.prefix}${at + 1}` } : (row as Row)),
    );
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
    return this.entries.find(
      (entry) => this.collection.isSingle || [this.idOf(entry), entry.alias].includes(`${id}`),
    );
  }

  /** A row as a server would complete it: with ids, defaults and the fields that every row has. */
  newRow(sent: unknown): Row {
    const sample = this.samples[this.serial % this.samples.length] as Row;
    // Rows may be bare values, such as the names of tags.
    if (!isPlain(sample)) return typeof sent === typeof sample && !isPlain(sent) ? (sent as Row) : sample;
    const ids = this.idFields(sample).map((field) => [
      field,
      unusedId(
        Object(this.samples[0])[field],
        this.taken.get(field) ?? new Set(),
        getOwn(this.collection.ids, field),
      ),
    ]);
    const row = { ...sample, ...Object.fromEntries(ids), ...(this.prefix && { name: this.unusedName() }) };
    return this.withRequiredDefaults(this.replaceFields(row, sent));
  }

  /** A row after a write, as its responses declare it. */
  asStored(row: Row, old?: Row): Row {
    if (!isPlain(row)) return row;
    return this.withParents(
      coerceOrSample(this.withRequiredDefaults(row), this.collection.expected, old ?? this.samples[0]) as Row,
    );
  }

  /** A row whose fields name the items above it in the path, where the path's values fit them. */
  private withParents(row: Row): Row {
    return (this.collection.parents ?? []).reduce((named, parent, at) => {
      if (!parent || !isPlain(valueAt(named, parent.field.slice(0, -1)))) return named;
      const value = coerceOrSample(this.values[at], parent.expected);
      return value === undefined ? named : (withValue(named, parent.field, value) as Row);
    }, row);
  }

  private withRequiredDefaults(row: Row): Row {
    const { requiredDefaults = [] } = this.collection;
    return requiredDefaults.reduce((filled, [path, value]) => withDefault(filled, path, value) as Row, row);
  }

  /** `row` with the fields that were sent. One that it lacks so far takes its type from a sample, as a form sends only text. */
  merge(row: Row, sent: unknown): Row {
    const scalars = Object.entries(Object(this.samples[0])).filter(
      ([field, value]) =>
        (typeof value === "number" || typeof value === "boolean") &&
        typeof valueAt(sent, [field]) === "string",
    );
    return mergeFields(
      { ...row, ...Object.fromEntries(scalars.filter(([field]) => row[field] == null)) },
      sent,
    );
  }

  /** `row` after a PUT: the optional fields that were not sent are gone. */
  replaceFields(row: Row, sent: unknown): Row {
    const { optional = [], defaults } = this.collection;
    const ids = this.idFields(row);
    const isKept = (field: string): boolean =>
      ids.includes(field) || !optional.includes(field) || valueAt(sent, [field]) !== undefined;
    return this.merge(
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
    return idFieldsOf(row, this.collection.key);
  }

  private reserveIds(row: unknown): void {
    for (const field of this.idFields(row))
      this.taken.set(field, (this.taken.get(field) ?? new Set()).add(`${valueAt(row, [field])}`));
  }
}
