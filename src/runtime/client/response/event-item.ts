// Makes an item of a whole server-sent event, for a spec that describes more than the event's data.
import { isJsonText } from "../request/json.js";
import { getOwn } from "../request/serialize.js";
import { isJsonObject } from "../scalars/leaves.js";

export type EventField = "event" | "id" | "retry" | "data";

/** An event's fields as they came. */
export type ServerEvent = { [Field in EventField]?: string };

/** With `any`, text that reads as a number or a boolean stays text, and other JSON is parsed. */
export type FieldFormat = "text" | "json" | "any";

/** How an item's type differs from an event with its standard names, in which all but `retry` is text. */
export interface EventItem {
  /** The item's own name for a field. */
  names?: { [Field in EventField]?: string };
  formats?: { [Field in EventField]?: FieldFormat };
  /** The format of `data` by the event's name, where that is not the usual one. */
  dataFormats?: { [event: string]: FieldFormat };
  required?: string[];
  /** For the required fields that an event may leave out. */
  defaults?: { [name: string]: string | null };
  /**
   * Set where the schema may instead describe JSON that the server sends as `data`. It lists the item's `fields`, and
   * those of them that its data has too.
   */
  mayBeData?: { fields: string[]; shared?: string[] };
}

export const nameOf = ({ names }: EventItem, field: EventField): string => names?.[field] ?? field;

/** An event with no name is a `message`, by the standard. */
export const formatOf = (item: EventItem, field: EventField, eventName: unknown): FieldFormat =>
  (field === "data" && getOwn(item.dataFormats, String(eventName || "message"))) ||
  (item.formats?.[field] ?? (field === "retry" ? "json" : "text"));

/** True if an event's parsed data already is the whole item. */
function isWholeItem(item: EventItem, value: unknown, event: ServerEvent): boolean {
  const { required = [], mayBeData } = item;
  if (!mayBeData || !isJsonObject(value)) return false;
  const { fields, shared = [] } = mayBeData;
  const [eventName, dataName] = [nameOf(item, "event"), nameOf(item, "data")];
  const keys = Object.keys(value);
  const itemOnly = keys.filter((key) => fields.includes(key) && !shared.includes(key));
  // The item needs a name, and only the data has one.
  if (!event.event && required.includes(eventName) && itemOnly.includes(eventName)) return true;
  if (!required.every((name) => name in value)) return false;
  const data = value[dataName];
  if (formatOf(item, "data", value[eventName]) === "text" && typeof (data ?? "") !== "string") return false;
  // With no field that only the item has, it shows in the nesting alone.
  if (itemOnly.length === 0) return dataName in Object(data);
  return data !== undefined || keys.every((key) => fields.includes(key));
}

function jsonOfField(text: string, format: FieldFormat): string {
  const mayBeJson = format === "json" || (format === "any" && /^\s*([[{"]|null)/.test(text));
  return mayBeJson && isJsonText(text) ? text : JSON.stringify(text);
}

/** The item as JSON text, which keeps every digit of a long integer. Undefined if it lacks the data that it needs. */
export function jsonOfItem(item: EventItem, event: ServerEvent): string | undefined {
  const { data = "" } = event;
  if (item.mayBeData && isJsonText(data) && isWholeItem(item, JSON.parse(data), event)) return data;
  const values = new Map(
    Object.entries(item.defaults ?? {}).map(([name, value]) => [name, JSON.stringify(value)]),
  );
  for (const [field, text] of Object.entries(event) as [EventField, string][]) {
    const format = formatOf(item, field, event.event);
    if (text || format !== "json") values.set(nameOf(item, field), jsonOfField(text, format));
  }
  const dataName = nameOf(item, "data");
  if (item.required?.includes(dataName) && !values.has(dataName)) return undefined;
  return `{${[...values].map(([name, json]) => `${JSON.stringify(name)}:${json}`).join()}}`;
}
