import { startsWith } from "../../runtime/react/writes/changes.js";
import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import { orNone } from "../lists.js";
import { flatten } from "../schema/flatten.js";
import type { Operation } from "../types.js";
import type { Mismatch } from "./compare.js";
import { defaultsOf } from "./defaults.js";
import { envelopeOf } from "./envelope.js";
import { mapFields } from "./fields.js";
import { whyBodyIsNotTheResource } from "./identity.js";
import { ifMatchOf, maskOf, narrowingParametersOf, sharedQueryKeys } from "./parameters.js";
import { saysItMerges, saysItReplaces, whyWriteIsNotAnUpdate } from "./purpose.js";
import {
  bodyFormatOf,
  mergeVariants,
  nonStandardOpsOf,
  type WriteWithBody,
  writableFieldsOf,
} from "./schemas.js";

const isSame = (a: string[], b: string[]): boolean =>
  a.length === b.length && a.every((key, at) => key === b[at]);

/** A test of whether a path is one of these. */
function isAmong(paths: string[][]): (path: string[]) => boolean {
  const keys = new Set(paths.map((path) => JSON.stringify(path)));
  return (path) => keys.has(JSON.stringify(path));
}

/** The path of the value that a mismatch makes unsafe to send; `undefined` if no request would hold the mismatch. */
function unsendablePathOf(
  { kind, path, within }: Mismatch,
  { format, envelope }: EditRules,
): string[] | undefined {
  if (format === "whole") return [];
  if (format !== "partial") return kind === "missing" && !within ? undefined : (within ?? path);
  const wrapper = envelope?.wrappers.findLast((each) => isSame(each, path.slice(0, each.length)));
  const depth = (wrapper?.length ?? 0) + 1;
  return kind === "missing" && path.length <= depth
    ? undefined
    : path.slice(0, Math.min(depth, within?.length ?? depth));
}

function describeMismatch({ kind, path }: Mismatch, read: Operation, write: WriteWithBody): string {
  const field = path.length > 0 ? path.join(".") : "its body";
  return kind === "missing"
    ? `${write.names.id} may clear ${field}, which ${read.names.id} does not give`
    : `${write.names.id} takes ${field} in another shape than ${read.names.id} gives`;
}

/** An update mask or the write's description overrules its method. */
function effectiveFormatOf(write: WriteWithBody, hasMask: boolean): EditRules["format"] {
  const format = bodyFormatOf(write);
  if (hasMask && format !== "json-patch") return "partial";
  return format === "partial" && saysItReplaces(write) ? "whole" : format;
}

/** The value that clears a field in a form, or in a PUT that keeps the fields it is not sent. */
function clearingValueOf(write: WriteWithBody, { format }: EditRules): EditRules["blank"] {
  if (write.body.format !== "json") return "";
  // Where every field may be left out and be null, the handler may well change only those that it is sent.
  const fields = writableFieldsOf(write.body.schema);
  const isAllNullable =
    fields.length > 0 && fields.every(({ schema, required }) => !required && flatten(schema).nullable);
  return format === "whole" && (isAllNullable || saysItMerges(write)) ? null : undefined;
}

/** How edits of a read's data become calls of a write. `read.data` is what lies at `root`. With `isVouched`, nothing is refused. */
export function editRules(
  read: Operation,
  write: WriteWithBody,
  root: string[],
  isVouched: boolean,
): EditRules {
  const maskField = maskOf(write);
  const mask = maskField?.rule;
  const rules: EditRules = { format: effectiveFormatOf(write, !!mask), root: orNone(root), mask };
  const map = mapFields(read, write, rules, isVouched);
  if (rules.format === "partial" || rules.format === "merge-patch") {
    const fields = writableFieldsOf(mergeVariants(write.body.schema)).filter(
      ({ name }) => name !== mask?.name,
    );
    rules.envelope = envelopeOf(read.data, fields, rules.format === "merge-patch");
  }
  const always = rules.envelope?.required ?? [];
  const required = map.required?.filter((name) => name !== rules.envelope?.wrappers[0]?.[0]) ?? [];
  const isReadable = (path: string[]): boolean =>
    (map.fields?.includes(path[0] as string) ?? true) || Object.hasOwn(map.derived ?? {}, path[0] as string);
  const defaults = defaultsOf(write.body.schema, rules).filter(
    ({ path }) => isReadable(path) && !map.mismatches.some((each) => startsWith(each.path, path)),
  );
  Object.assign(rules, {
    fields: map.fields,
    derived: map.derived,
    linked: map.linked,
    writeOnly: map.writeOnly,
    secrets: orNone([...new Set(map.secrets)]),
    required: orNone(required),
    defaults: orNone(defaults),
    // JSON:API wants the `id`, whether or not it can change.
    readOnly: orNone(map.readOnly.filter((path) => !always.some((each) => isSame(each, path)))),
    blank: clearingValueOf(write, rules),
    spelling: rules.format === "json-patch" ? nonStandardOpsOf(write) : undefined,
    ifMatch: ifMatchOf(write),
    query: orNone(sharedQueryKeys(read, write).filter((key) => key !== maskField?.name)),
  });
  if (isVouched) return rules;

  const isSentAlways = isAmong([...required.map((name) => [name]), ...always]);
  const unsendable = map.mismatches.flatMap((mismatch) => {
    const path = unsendablePathOf(mismatch, rules);
    const isDemanded = isSentAlways(path ?? mismatch.path);
    return path || isDemanded
      ? [{ mismatch, path: path ?? [], isFatal: isDemanded || path?.length === 0 }]
      : [];
  });
  const isUnsendable = isAmong(unsendable.map(({ path }) => path));
  const isSendable = (name: string): boolean => !isUnsendable([name]);
  const fatal =
    unsendable.find(({ isFatal }) => isFatal) ??
    (map.fields?.some(isSendable) === false && !map.derived ? unsendable[0] : undefined);
  const narrowing = narrowingParametersOf(read, write, rules.format === "whole");
  const requiredSelector = rules.format === "whole" ? narrowing.find((each) => each.required) : undefined;
  const refusal =
    whyWriteIsNotAnUpdate(read, write) ??
    whyBodyIsNotTheResource(read, write, map.mismatches) ??
    (fatal && describeMismatch(fatal.mismatch, read, write)) ??
    (maskField && !mask
      ? `${write.names.id} takes ${maskField.name} in a form that is not known`
      : undefined) ??
    (requiredSelector &&
      `${read.names.id} gives only what ${requiredSelector.name} selects, and ${write.names.id} replaces all`);
  if (refusal) return { format: rules.format, refusal };
  const mismatched = [...new Map(unsendable.map(({ path }) => [path.join(), path])).values()];
  return {
    ...rules,
    unwritable: orNone(map.unwritable.map((path) => [...root, ...path])),
    mismatched: orNone(mismatched),
    idsOnly: orNone(map.idsOnly),
    narrowing: orNone(narrowing.map(({ key }) => key)),
  };
}
