// Infers what the fields beside a list mean, such as `total` or `next`, so that a mock can fill them in to match its rows.
import type { Envelope, PageField, PageValue } from "../../runtime/mocks/envelope.js";
import type { MockList } from "../../runtime/mocks/sample.js";
import { valueAt, withValue } from "../../runtime/query/value-at.js";
import { bodyInputs, firstIndexOf, queryInputs } from "../operation/inputs.js";
import { envelopeFields } from "../resources/envelope.js";
import {
  COUNT,
  LAST,
  MORE,
  OFFSET,
  PAGE,
  plainName,
  SIZE,
  TOTAL_ITEMS,
  TOTAL_PAGES,
} from "../resources/vocabulary.js";
import { isDateTime } from "../scalars/formats.js";
import { isRequiredIn } from "../schema/directions.js";
import { type Field, fieldsOf, holdsUrl, kindOf } from "../schema/fields.js";
import { flatten } from "../schema/flatten.js";
import type { NumberSchema, Property, Schema } from "../schema/types.js";
import type { Operation } from "../types.js";

const FLAGS: [RegExp, PageValue][] = [
  [MORE, "hasNext"],
  [/^hasprev(ious)?(page)?$/, "hasPrevious"],
  [LAST, "isLast"],
  [/^(is)?first(page)?$/, "isFirst"],
  [/^(is)?empty$/, "isEmpty"],
];
const NUMBERS: [RegExp, PageValue][] = [
  [TOTAL_ITEMS, "total"],
  [TOTAL_PAGES, "pages"],
  [/^(numberofelements|resultcount|returned|itemsonpage)$/, "length"],
  [PAGE, "page"],
  [/^number$/, "page"],
  [OFFSET, "offset"],
  [/^start(index)?$/, "offset"],
  [SIZE, "size"],
  [/^from$/, "firstRow"],
  [/^to$/, "lastRow"],
  [/^next(page(number)?)?$/, "nextPage"],
  [/^next/, "nextOffset"],
  [/^prev(ious)?(page(number)?)?$/, "previousPage"],
  [/^prev/, "previousOffset"],
];
const NEXT_OR_PREVIOUS = /^(?:odata)?(next|prev)/;

function pageValueOfText(field: Field): PageValue | undefined {
  const names = field.path.slice(-2).map(plainName);
  const side = names.map((name) => NEXT_OR_PREVIOUS.exec(name)?.[1]).findLast(Boolean);
  if (side) return `${side === "next" ? side : "previous"}${holdsUrl(field) ? "Url" : "Cursor"}`;
  const [, end] = /^(first|last|self)(page)?(url|link|href)?$/.exec(names.at(-1) ?? "") ?? [];
  return end && holdsUrl(field) ? (`${end === "self" ? "own" : end}Url` as PageValue) : undefined;
}

function pageValueOf(field: Field, hasTotal: boolean, { paging }: Operation): PageValue | undefined {
  const name = plainName(field.path.at(-1) ?? "");
  const kind = kindOf(field);
  if (`${field.path}` === `${paging?.rules.next}`) {
    if (paging?.rules.style !== "cursor") return "nextUrl";
    return kind === "number" ? "nextOffset" : "nextCursor";
  }
  if (kind === "string" && `${field.path}` === `${paging?.rules.totalItems}`) return "totalText";
  // `next_run_at` is no cursor.
  if (isDateTime(flatten(field.schema))) return undefined;
  if (kind === "string") return pageValueOfText(field);
  if (kind === "boolean") return FLAGS.find(([pattern]) => pattern.test(name))?.[1];
  // A fraction beside a list that is not paged is a sum of money.
  if (kind !== "number" || !(paging || (field.schema as NumberSchema).integer)) return undefined;
  if (COUNT.test(name)) return hasTotal ? "length" : "total";
  return NUMBERS.find(([pattern]) => pattern.test(name))?.[1];
}

/** Marks a value that some pages lack, such as `nextUrl`, as nullable or optional if the schema allows that. */
function pageFieldAt(root: Schema, path: string[], pageValue: PageValue): PageField {
  let property: Property = { name: "", schema: root, required: true };
  for (const key of path) property = fieldsOf(property.schema).find(({ name }) => name === key) ?? property;
  if (!/^(next|previous)|Row$/.test(pageValue)) return pageValue;
  if (flatten(property.schema).nullable) return `${pageValue} | null`;
  return isRequiredIn(property, "response") ? pageValue : `${pageValue}?`;
}

function envelopeOf(operation: Operation, fields: Field[]): Envelope {
  const { data, list } = operation;
  if (list?.path.length === 0) return "items";
  const hasTotal = fields.some(({ path }) => TOTAL_ITEMS.test(plainName(path.at(-1) ?? "")));
  let envelope: unknown = list ? withValue({}, list.path, "items") : {};
  // An object such as `links.next` exists only if that page does.
  const linkObjects = new Map<string, [path: string[], pageValue: PageValue]>();
  for (const field of fields) {
    const pageValue = pageValueOf(field, hasTotal, operation);
    if (!pageValue) continue;
    envelope = withValue(envelope, field.path, pageFieldAt(data, field.path, pageValue));
    const parent = field.path.slice(0, -1);
    if (NEXT_OR_PREVIOUS.test(plainName(parent.at(-1) ?? "")) && NEXT_OR_PREVIOUS.test(pageValue))
      linkObjects.set(`${parent}`, [parent, pageValue]);
  }
  // Inner ones first: once an object is wrapped, no path leads into it.
  for (const [path, pageValue] of [...linkObjects.values()].sort(([a], [b]) => b.length - a.length)) {
    const slot = pageFieldAt(data, path, pageValue);
    if (slot !== pageValue) envelope = withValue(envelope, path, [slot, valueAt(envelope, path)]);
  }
  return envelope as Envelope;
}

/** What a mock needs to know of an operation's list, if it has one or is paged. */
export function mockListOf(operation: Operation): MockList | undefined {
  const { data, list, paging, sizeParam } = operation;
  if (!list && !paging) return undefined;
  const fields = envelopeFields(data, list);
  const inputs = [...queryInputs(operation), ...bodyInputs(operation)];
  const size = inputs.find(({ key }) => key === sizeParam);
  const { default: usual, maximum } = (size ? flatten(size.schema) : {}) as NumberSchema & Schema;
  const page = inputs.find(
    ({ key, plain }) => key === paging?.rules.params[0] && plain.some((name) => PAGE.test(name)),
  );
  // Spring calls the page `number`, and counts it from 0.
  const isFromZero =
    page && (firstIndexOf(page) ?? Number(!fields.some(({ path }) => `${path}` === "number"))) === 0;
  return {
    envelope: envelopeOf(operation, fields),
    sizeParam,
    defaultSize: Number(usual) || undefined,
    maxSize: maximum,
    firstPage: isFromZero ? 0 : undefined,
  };
}
