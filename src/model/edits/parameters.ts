// What the parameters of a read and its write mean for an edit.

import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import { plainName } from "../resources/vocabulary.js";
import { elementOf } from "../schema/fields.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import type { Operation, Parameter } from "../types.js";
import type { WriteWithBody } from "./schemas.js";

const MASK = /^(update|field|write)mask|^(updated?fields|fieldstoupdate)$/;
const SELECTING_PARAMETER =
  /^x?(fields?(?!mask)|select|only|omit|exclud|view$|projection|parts?$|attributes|properties|columns|readmask|fieldmask|mask|optfields|range$|depth|expand|embed|populate|include|with)/;
/** Credentials and formatting options, which do not change what the response holds. */
const TRANSPORT_PARAMETER =
  /^(api)?(key|token)$|(access|auth|oauth)token$|^apiversion$|^(format|alt|callback|pretty\w*|optpretty|quotauser|userip|xgafv|timeout)$/;

const queryOf = ({ parameters }: Operation): Parameter[] => parameters.filter((each) => each.in === "query");

function isMask(name: string, schema: Schema): boolean {
  const flat = flatten(schema);
  return (
    MASK.test(plainName(name)) ||
    (flat.kind === "string" && /field-?mask/.test(flat.format ?? "") && !/read/i.test(name))
  );
}

/** The parameter or field that tells a write which fields to change, and how to fill it, where that is known. */
export function maskOf(write: WriteWithBody): { name: string; rule: EditRules["mask"] } | undefined {
  const parameter = queryOf(write).find(({ name, schema }) => isMask(name, schema));
  const found = parameter ?? propertiesOf(write.body.schema).find(({ name }) => MASK.test(plainName(name)));
  if (!found) return undefined;
  const name = parameter?.key ?? found.name;
  // `updateMask.fieldPaths` is part of a message of its own, whose paths are not the body's.
  if (elementOf(found.schema).kind !== "string" || name.includes(".")) return { name, rule: undefined };
  const isList = flatten(found.schema).kind === "array";
  return { name, rule: { in: parameter ? "query" : "body", name, ...(isList && { isList }) } };
}

export function ifMatchOf({ parameters }: Operation): EditRules["ifMatch"] {
  const header = parameters.find((each) => each.in === "header" && each.name.toLowerCase() === "if-match");
  return header && { name: header.key, ...(header.required && { required: true }) };
}

/** The read's query parameters that the write takes too. */
export const sharedQueryKeys = (read: Operation, write: Operation): string[] =>
  queryOf(read)
    .map(({ key }) => key)
    .filter((key) => queryOf(write).some((each) => each.key === key));

/**
 * The read's parameters that may select part of the resource. If the write replaces all of it, any parameter
 * that the write does not take counts, such as a language, a version, a filter or a page.
 */
export function narrowingParametersOf(
  read: Operation,
  write: WriteWithBody,
  replacesAll: boolean,
): Parameter[] {
  const taken = [...sharedQueryKeys(read, write), ...propertiesOf(write.body.schema).map(({ name }) => name)];
  return read.parameters.filter(({ name, key, required, in: location }) => {
    const plain = plainName(name);
    if (location === "header") return /^x?(fields|range)$/.test(plain);
    if (location !== "query") return false;
    if (SELECTING_PARAMETER.test(plain))
      return replacesAll || !/^(include|with)/.test(plain) || /field|propert/.test(plain);
    const isIdentity = sharedQueryKeys(read, write).includes(key) || (required && taken.includes(name));
    return replacesAll && !isIdentity && !TRANSPORT_PARAMETER.test(plain);
  });
}
