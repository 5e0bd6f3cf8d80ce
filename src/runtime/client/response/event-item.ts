// Builds a stream's item from a whole server-sent event, for a spec that describes more than the event's `data`.
import { isJsonText } from "../request/json.js";
import { getOwn } from "../request/serialize.js";
import { isJsonObject } from "../scalars/leaves.js";

export type EventField = "event" | "id" | "retry" | "data";

/** An event's fields as received, all still text. */
export type ServerEvent = { [Field in EventField]?: string };

/** With `any`, text that reads as a number or a boolean stays text, and other JSON is parsed. */
export type FieldFormat = "text" | "json" | "any";

/** How an item differs from the default, `{ event, id, retry, data }` with a number in `retry` and strings in the rest. */
export interface EventItem {
  /** The item's property for a field, such as `{ event: "type" }`. */
  names?: { [Field in EventField]?: string };
  formats?: { [Field in EventField]?: FieldFormat };
  /** The format of `data` by the event's name, where that is not the usual one. */
  dataFormats?: { [event: string]: FieldFormat };
  required?: string[];
  /** For the required fields that an event may leave out. */
  defaults?: { [name: string]: string | null };
  /**
   * Set if the server may instead send the whole item as JSON in `data`. To tell the two apart, `fields` lists the
   * item's properties, and `shared` those that its `data` property has too.
   */
  mayBeData?: { fields: string[]; shared?: string[] };
}

export const propertyNameOf = ({ names }: EventItem, field: EventField): string => names?.[field] ?? field;

/** An event with no name is a `message`, by the standard. */
export const formatOfField = (item: EventItem, field: EventField, eventName: unknown): FieldFormat =>
  (field === "data" && getOwn(item.dataFormats, String(eventName || "message"))) ||
  (item.formats?.[field] ?? (field === "retry" ? "json" : "text"));

/** True if an event's parsed data already is the whole item. */
function isWholeItem(item: EventItem, value: unknown, event: ServerEvent): boolean {
  const { required = [], mayBeData } = item;
  if (!mayBeData || !isJsonObject(value)) return false;
  const { fields, shared = [] } = mayBeData;
  const [eventName, dataName] = [propertyNameOf(item, "event"), propertyNameOf(item, "data")];
  const keys = Object.keys(value);
  const itemOnly = keys.filter((key) => fields.includes(key) && !shared.includes(key));
  // The item requires an event name, and the JSON has one while the event has no `event:` line.
  if (!event.event && required.includes(eventName) && itemOnly.includes(eventName)) return true;
  if (!required.every((name) => name in value)) return false;
  const data = value[dataName];
  if (formatOfField(item, "data", value[eventName]) === "text" && typeof (data ?? "") !== "string")
    return false;
  // Its keys fit both the item and its data, so only a `data` nested in `data` shows that it is the item.
  if (itemOnly.length === 0) return dataName in Object(data);
  return data !== undefined || keys.every((key) => fields.includes(key));
}

function fieldToJson(text: string, format: FieldFormat): string {
  const mayBeJson = format === "json" || (format === "any" && /^\s*([[{"]|null)/.test(text));
  return mayBeJson && isJsonText(text) ? text : JSON.stringify(text);
}

/** The item as JSON text, so that long integers keep every digit. Undefined if `data` is required and missing. */
export function eventToItemJson(item: EventItem, event: ServerEvent): string | undefined {
  const { data = "" } = event;
  if (item.mayBeData && isJsonText(data) && isWholeItem(item, JSON.parse(data), event)) return data;
  const values = new Map(
    Object.entries(item.defaults ?? {}).map(([name, value]) => [name, JSON.stringify(value)]),
  );
  for (const [field, text] of Object.entries(event) as [EventField, string][]) {
    const format = formatOfField(item, field, event.event);
    if (text || format !== "json") values.set(propertyNameOf(item, field), fieldToJson(text, format));
  }
  const dataName = propertyNameOf(item, "data");
  if (item.required?.includes(dataName) && !values.has(dataName)) return undefined;
  return `{${[...values].map(([name, json]) => `${JSON.stringify(name)}:${json}`).join()}}`;
}
