// Specs describe a server-sent event either whole, as `{ event, id, retry, data }`, or only by its data.
import type { EventField, EventItem, FieldFormat } from "../../runtime/client/response/event-item.js";
import { fieldNamesOf } from "../schema/fields.js";
import { alternativesOf, flatten, propertiesOf } from "../schema/flatten.js";
import { propertyNamed } from "../schema/lookups.js";
import type { Property, Schema } from "../schema/types.js";

type Names = { [Field in EventField]?: string };

const FIELD_NAMES: [EventField, RegExp][] = [
  ["event", /^event(_?(type|name))?$/i],
  ["id", /^((last_?)?event_?)?id$/i],
  ["retry", /^retry$/i],
  ["data", /^data$/i],
];

/** Only an event has a field for the time until a client reconnects. */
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

const schemasNamed = (variants: Schema[], name = ""): Schema[] =>
  variants.flatMap((variant) => propertyNamed(propertiesOf(variant), name)?.schema ?? []);

/** What the properties call each field of an event, or undefined if they describe something else. */
function findEventNames(properties: Property[], isItemSchema: boolean): Names | undefined {
  const isScalar = ({ schema }: Property): boolean =>
    alternativesOf(schema)
      .map(flatten)
      .every(({ kind }) => kind !== "object" && kind !== "array");
  const names: Names = {};
  for (const [field, pattern] of FIELD_NAMES)
    names[field] = properties.find(
      (each) => pattern.test(each.name) && (field === "data" || isScalar(each)),
    )?.name;
  // By the standard, `itemSchema` describes the event, though some specs put the data's schema there.
  const isLikely = isItemSchema || properties.some(({ name }) => RECONNECTION.test(name));
  if (isLikely && names.data)
    names.event ??= properties.find((each) => each.name === "type" && isScalar(each))?.name;
  const others = properties.filter(({ name }) => name !== "comment" && !Object.values(names).includes(name));
  if (!names.data)
    return isItemSchema && others.length === 0 && (names.event || !names.id) ? names : undefined;
  const data = properties.filter(({ name }) => name === names.data).map(({ schema }) => schema);
  // A name beside text is the standard's own event, whatever else the schema promises.
  if (isItemSchema && names.event === "event" && fieldFormatOf(data) === "text") return names;
  const canBeLeftOut = ({ required, schema }: Property): boolean => !required || !!flatten(schema).nullable;
  return others.every((each) => isLikely && canBeLeftOut(each)) ? names : undefined;
}

/** The format of `data` for each event name that the variants fix, and for any other. */
function dataFormatsOf(
  variants: Schema[],
  names: Names,
  ifUnknown: FieldFormat,
): { usual: FieldFormat; byEvent: [string, FieldFormat][] } {
  const byEvent = new Map<string, Schema[]>();
  const unnamed: Schema[] = [];
  for (const variant of variants) {
    const data = schemasNamed([variant], names.data);
    const [name] = schemasNamed([variant], names.event).map(flatten);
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

/** Leaves out what is empty, so that generated code holds only what differs from the defaults. */
const recordOf = <T>(entries: [string, T | undefined][]): { [key: string]: T } | undefined => {
  const defined = entries.filter((entry): entry is [string, T] => entry[1] !== undefined);
  return defined.length > 0 ? Object.fromEntries(defined) : undefined;
};

/** How an item of that schema is made of a whole event. Undefined if the schema describes only the event's data. */
export function eventItemOf(schema: Schema, isItemSchema: boolean): EventItem | undefined {
  // An enum beside the events is an end mark, such as `[DONE]`.
  const variants = alternativesOf(schema).filter((each) => flatten(each).kind !== "enum");
  if (
    variants.length === 0 ||
    !variants.map(flatten).every(({ kind }) => kind === "object" || kind === "unknown")
  )
    return undefined;
  const properties = variants.flatMap(propertiesOf);
  const names = findEventNames(properties, isItemSchema);
  if (!names) return undefined;

  const fields = [...new Set(properties.map(({ name }) => name))];
  const required = fields.filter((name) =>
    variants.every((variant) => propertyNamed(propertiesOf(variant), name)?.required),
  );
  const defaultOf = (name: string): string | null | undefined => {
    if (schemasNamed(variants, name).every((each) => flatten(each).nullable)) return null;
    return name === names.event ? "message" : undefined;
  };
  const unusualFormatOf = (
    field: EventField,
    standard: FieldFormat,
  ): [EventField, FieldFormat | undefined] => {
    const format = fieldFormatOf(schemasNamed(variants, names[field]), standard) === "json" ? "json" : "text";
    return [field, format === standard ? undefined : format];
  };
  const { usual, byEvent } = dataFormatsOf(variants, names, isItemSchema ? "text" : "json");
  const dataFields = schemasNamed(variants, names.data).flatMap(fieldNamesOf);
  const shared = fields.filter((name) => dataFields.includes(name));
  // Text in a standard event may hold any JSON, also some that looks like an event.
  const isStandard = isItemSchema && (usual !== "json" || byEvent.length > 0);
  return {
    names: recordOf(Object.entries(names).filter(([field, name]) => field !== name)),
    formats: recordOf<FieldFormat>([
      unusualFormatOf("event", "text"),
      unusualFormatOf("id", "text"),
      unusualFormatOf("retry", "json"),
      ["data", usual === "text" ? undefined : usual],
    ]),
    dataFormats: recordOf(byEvent),
    required: required.length > 0 ? required : undefined,
    defaults: recordOf(required.map((name) => [name, defaultOf(name)])),
    mayBeData: isStandard ? undefined : { fields, shared: shared.length > 0 ? shared : undefined },
  };
}
