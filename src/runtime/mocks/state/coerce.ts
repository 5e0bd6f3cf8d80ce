// Coerces a value to the schema of a response. For example, a body may send ids where the response has objects.
import { getOwn } from "../../client/request/serialize.js";
import { findBestMember, type MemberTraits } from "../../client/scalars/member-traits.js";
import { isPlain } from "../../placeholder/override.js";
import { sampleAt } from "../../placeholder/sample.js";
import type { Shape } from "../../placeholder/shape.js";
import { valueAt } from "../../query/value-at.js";

/** The parts of a response's schema that a value from elsewhere may not meet. */
export interface Expected<Sample = Shape> {
  type?: "string" | "number" | "integer" | "boolean" | "array" | "object";
  nullable?: boolean;
  enum?: unknown[];
  /** Of a number, or of the length of a text or a list. */
  min?: number;
  max?: number;
  patterns?: [source: string, flags: string][];
  items?: Expected<Sample>;
  properties?: { [name: string]: Expected<Sample> };
  required?: string[];
  /** All its fields, where an object allows no others. */
  only?: string[];
  /** The field that stands for the whole: an object is made from it, or a bare value is taken from it. */
  key?: string;
  anyOf?: [MemberTraits, Expected<Sample>][];
  /** Supplies what cannot be converted. */
  sample?: Sample;
}

export function isValidScalar(value: unknown, expected: Expected): boolean {
  const { type, min = -Infinity, max = Infinity, patterns = [] } = expected;
  if (expected.enum) return expected.enum.some((each) => JSON.stringify(each) === JSON.stringify(value));
  if (type === "integer" ? !Number.isInteger(value) : typeof value !== type) return false;
  const size = typeof value === "string" ? value.length : Number(value);
  return size >= min && size <= max && patterns.every((each) => new RegExp(...each).test(`${value}`));
}

function coerceScalar(value: unknown, expected: Expected): unknown {
  const bare = Array.isArray(value) ? value[0] : value;
  const given = isPlain(bare) ? bare[expected.key ?? ""] : bare;
  if (given == null || typeof given === "object") return undefined;
  // An integer that no number can hold is stored as its digits.
  if (expected.type === "integer" && typeof given === "string" && /^-?\d{16,}$/.test(given)) return given;
  const asBoolean = getOwn({ true: true, false: false, 1: true, 0: false }, `${given}`);
  const forms = [
    given,
    `${given}`,
    given === "" || Number.isNaN(Number(given)) ? undefined : Number(given),
    asBoolean,
  ];
  return forms.find((form) => form !== undefined && isValidScalar(form, expected));
}

function coerceList(value: unknown, { items, min = 0, max = Infinity }: Expected): unknown {
  const list = (Array.isArray(value) ? value : [value]).slice(0, max);
  if (list.length < min) return undefined;
  return items ? list.map((item, index) => coerceOrSample(item, items, undefined, index)) : list;
}

function coerceObject(value: unknown, expected: Expected, old: unknown, index: number): unknown {
  const { properties, required = [], only, key } = expected;
  if (!isPlain(value) && (key === undefined || typeof value === "object")) return undefined;
  const given = isPlain(value) ? value : { ...Object(sampleOf(expected, index)), [key as string]: value };
  const fields = new Map(Object.entries(given).filter(([name]) => only?.includes(name) ?? true));
  for (const [name, field] of fields) {
    const inner = getOwn(properties, name);
    const before = valueAt(old, [name]);
    // What a write left alone may be seed data, which stays as the test gave it.
    if (!inner || field === undefined || field === before) continue;
    const converted = coerceToSchema(field, inner, before, index);
    // A null that the field does not allow clears it, and any other misfit leaves it as it was.
    const isKept = converted === undefined && field !== null && before !== undefined;
    fields.set(name, isKept ? before : converted);
  }
  const missing = required.filter((name) => fields.get(name) === undefined);
  const sample = missing.length > 0 ? sampleOf(expected, index) : undefined;
  for (const name of missing) fields.set(name, valueAt(sample, [name]) ?? valueAt(old, [name]) ?? null);
  return Object.fromEntries([...fields].filter(([, field]) => field !== undefined));
}

const sampleOf = ({ sample }: Expected, index: number): unknown =>
  sample === undefined ? undefined : sampleAt(sample, index);

/** Undefined if the value cannot be coerced. `index` is its position in the nearest list. */
function coerceToSchema(value: unknown, expected: Expected, old?: unknown, index = 0): unknown {
  if (value === null) return expected.nullable ? null : undefined;
  if (expected.anyOf) return coerceToSchema(value, findBestMember(expected.anyOf, value) ?? {}, old, index);
  if (expected.type === "array") return coerceList(value, expected);
  if (expected.type === "object") return coerceObject(value, expected, old, index);
  if (!expected.type && !expected.enum) return value;
  return isValidScalar(value, expected) ? value : coerceScalar(value, expected);
}

/** Falls back to `old`, the value that it replaces, and then to a sample. */
export function coerceOrSample(value: unknown, expected?: Expected, old?: unknown, index = 0): unknown {
  if (!expected) return value;
  const converted = coerceToSchema(value, expected, old, index);
  return converted === undefined ? (old ?? sampleOf(expected, index)) : converted;
}
