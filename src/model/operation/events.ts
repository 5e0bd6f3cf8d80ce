// Specs describe a server-sent event either whole, as `{ event, id, retry, data }`, or only by its data.
import type { EventField, EventItem, FieldFormat } from "../../runtime/client/response/event-item.js";
import { orNone, recordOrNone } from "../lists.js";
import { fieldNamesOf } from "../schema/fields.js";
import { alternativesOf, flatten, propertiesOf } from "../schema/flatten.js";
import { propertyNamed } from "../schema/lookups.js";
import type { Property, Schema } from "../schema/types.js";

type FieldNames = { [Field in EventField]?: string };

const FIELD_NAMES: [EventField, RegExp][] = [
  ["event", /^event(_?(type|name))?$/i],
  ["id", /^((last_?)?event_?)?id$/i],
  ["retry", /^retry$/i],
  ["data", /^data$/i],
];

/** A field for the reconnection time shows that a schema describes the whole event. */
const RECONNECTION = /^(retry$|reconnect)/i;

const isText = (flat: Schema): boolean =>
  flat.kind === "string" || (flat.kind === "enum" && flat.values.some((value) => typeof value === "string"));

/** How a field with any of these schemas is read. Servers write a date or an enum's value with or without quotes. */
export function fieldFormatOf(schemas: Schema[], ifUnknown: FieldFormat = "json"): FieldFormat {
  const formats = schemas.flatMap(alternativesOf).map((schema): FieldFormat => {
    const flat = flatten(schema);
    if (flat.kind === "string" && !/^(date|uuid)/.test(flat.format ?? "")) return "text";
    return flat.kind === "unknown" ? ifUnknown : isText(flat) ? "any" : "json";
  });
  return new Set(formats).size > 1 ? "any" : (formats[0] ?? ifUnknown);
}

const schemasOfProperty = (variants: Schema[], name = ""): Schema[] =>
  variants.flatMap((variant) => propertyNamed(propertiesOf(variant), name)?.schema ?? []);

/** Maps each field of a server-sent event to the property that holds it. Undefined if the schema is not a whole event. */
function findEventFieldNames(properties: Property[], isItemSchema: boolean): FieldNames | undefined {
  const isScalar = ({ schema }: Property): boolean =>
    alternativesOf(schema)
      .map(flatten)
      .every(({ kind }) => kind !== "object" && kind !== "array");
  const names: FieldNames = {};
  for (const [field, pattern] of FIELD_NAMES)
    names[field] = properties.find(
      (each) => pattern.test(each.name) && (field === "data" || isScalar(each)),
    )?.name;
  // In OpenAPI 3.2, `itemSchema` describes the whole event, though some specs put the data's schema there.
  const isLikelyEvent = isItemSchema || properties.some(({ name }) => RECONNECTION.test(name));
  if (isLikelyEvent && names.data)
    names.event ??= properties.find((each) => each.name === "type" && isScalar(each))?.name;
  const others = properties.filter(({ name }) => name !== "comment" && !Object.values(names).includes(name));
  if (!names.data)
    return isItemSchema && others.length === 0 && (names.event || !names.id) ? names : undefined;
  const data = properties.filter(({ name }) => name === names.data).map(({ schema }) => schema);
  // `event` with a string `data` is the standard form of an event, whatever other properties the schema has.
  if (isItemSchema && names.event === "event" && fieldFormatOf(data) === "text") return names;
  const canBeLeftOut = ({ required, schema }: Property): boolean => !required || !!flatten(schema).nullable;
  return others.every((each) => isLikelyEvent && canBeLeftOut(each)) ? names : undefined;
}

/** The usual format of `data`, and the event names whose variant of the schema gives it another. */
function dataFormatsOf(
  variants: Schema[],
  names: FieldNames,
  ifUnknown: FieldFormat,
): { usual: FieldFormat; byEvent: [string, FieldFormat][] } {
  const byEvent = new Map<string, Schema[]>();
  const unnamed: Schema[] = [];
  for (const variant of variants) {
    const data = schemasOfProperty([variant], names.data);
    const [name] = schemasOfProperty([variant], names.event).map(flatten);
    if (name?.kind !== "enum") unnamed.push(...data);
    else
      for (const value of name.values.map(String))
        byEvent.set(value, [...(byEvent.get(value) ?? []), ...data]);
  }
  const named = [...byEvent].map(([name, data]): [string, FieldFormat] => [
    name,
    fieldFormatOf(data, ifUnknown),
  ]);
  const hasJson = unnamed.length === 0 && named.some(([, format]) => format === "json");
  const usual = hasJson
    ? "json"
    : fieldFormatOf(unnamed.length > 0 ? unnamed : [...byEvent.values()].flat(), ifUnknown);
  return { usual, byEvent: named.filter(([, format]) => format !== usual) };
}

/** How the runtime builds a stream's item from a whole event. Undefined if the schema describes only the event's data. */
export function eventItemOf(schema: Schema, isItemSchema: boolean): EventItem | undefined {
  // An enum beside the events is an end mark, such as `[DONE]`.
  const variants = alternativesOf(schema).filter((each) => flatten(each).kind !== "enum");
  if (
    variants.length === 0 ||
    !variants.map(flatten).every(({ kind }) => kind === "object" || kind === "unknown")
  )
    return undefined;
  const properties = variants.flatMap(propertiesOf);
  const names = findEventFieldNames(properties, isItemSchema);
  if (!names) return undefined;

  const fields = [...new Set(properties.map(({ name }) => name))];
  const required = fields.filter((name) =>
    variants.every((variant) => propertyNamed(propertiesOf(variant), name)?.required),
  );
  const defaultOf = (name: string): string | null | undefined => {
    if (schemasOfProperty(variants, name).every((each) => flatten(each).nullable)) return null;
    return name === names.event ? "message" : undefined;
  };
  const formatIfNotStandard = (
    field: EventField,
    standard: FieldFormat,
  ): [EventField, FieldFormat | undefined] => {
    const format =
      fieldFormatOf(schemasOfProperty(variants, names[field]), standard) === "json" ? "json" : "text";
    return [field, format === standard ? undefined : format];
  };
  const { usual, byEvent } = dataFormatsOf(variants, names, isItemSchema ? "text" : "json");
  const dataFields = schemasOfProperty(variants, names.data).flatMap(fieldNamesOf);
  const shared = fields.filter((name) => dataFields.includes(name));
  // If `itemSchema` describes the event, JSON in `data` is never taken for the item, even if it looks like an event.
  const isStandard = isItemSchema && (usual !== "json" || byEvent.length > 0);
  return {
    names: recordOrNone(Object.entries(names).filter(([field, name]) => field !== name)),
    formats: recordOrNone<FieldFormat>([
      formatIfNotStandard("event", "text"),
      formatIfNotStandard("id", "text"),
      formatIfNotStandard("retry", "json"),
      ["data", usual === "text" ? undefined : usual],
    ]),
    dataFormats: recordOrNone(byEvent),
    required: orNone(required),
    defaults: recordOrNone(required.map((name) => [name, defaultOf(name)])),
    mayBeData: isStandard ? undefined : { fields, shared: orNone(shared) },
  };
}
