import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import type { PathNode } from "../invalidation/path-tree.js";
import type { Operation } from "../types.js";
import type { Misfit } from "./compare.js";
import { envelopeOf } from "./envelope.js";
import { mapFields } from "./fields.js";
import { otherThing } from "./identity.js";
import { ifMatchOf, maskOf, narrowingOf, sharedQuery } from "./parameters.js";
import { otherPurpose, saysItMerges, saysItReplaces } from "./purpose.js";
import { acceptedOf, anyVariant, formatOf, spellingOf, type Writer } from "./schemas.js";

const orNone = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);
const isSame = (a: string[], b: string[]): boolean =>
  a.length === b.length && a.every((key, at) => key === b[at]);

/** A test of whether a path is one of these. */
function isAmong(paths: string[][]): (path: string[]) => boolean {
  const keys = new Set(paths.map((path) => JSON.stringify(path)));
  return (path) => keys.has(JSON.stringify(path));
}

/** The path of the value that cannot be sent for a misfit in it; none where the misfit is never sent. */
function spoiledBy({ kind, path, within }: Misfit, { format, envelope }: EditRules): string[] | undefined {
  if (format === "whole") return [];
  if (format !== "partial") return kind === "missing" && !within ? undefined : (within ?? path);
  const wrapper = envelope?.wrappers.findLast((each) => isSame(each, path.slice(0, each.length)));
  const depth = (wrapper?.length ?? 0) + 1;
  return kind === "missing" && path.length <= depth
    ? undefined
    : path.slice(0, Math.min(depth, within?.length ?? depth));
}

function describe({ kind, path }: Misfit, read: Operation, write: Writer): string {
  const field = path.length > 0 ? path.join(".") : "its body";
  return kind === "missing"
    ? `${write.names.id} may clear ${field}, which ${read.names.id} does not give`
    : `${write.names.id} takes ${field} in another shape than ${read.names.id} gives`;
}

/** A mask or the write's own words count for more than its method. */
function meantFormat(write: Writer, hasMask: boolean): EditRules["format"] {
  const format = formatOf(write);
  if (hasMask && format !== "json-patch") return "partial";
  return format === "partial" && saysItReplaces(write) ? "whole" : format;
}

/** Whether a body must say that a field is cleared, and how. The formats of a PATCH have their own ways. */
function blankOf(write: Writer, { format }: EditRules): EditRules["blank"] {
  if (write.body.format !== "json") return "";
  return format === "whole" && saysItMerges(write) ? null : undefined;
}

/** How edits of a read's data become calls of a write. With `isVouched`, nothing is refused. */
export function editRules(read: Operation, write: Writer, node: PathNode, isVouched: boolean): EditRules {
  const found = maskOf(write);
  const mask = found?.rule;
  const rules: EditRules = { format: meantFormat(write, !!mask), mask };
  const map = mapFields(read, write, rules);
  if (rules.format === "partial" || rules.format === "merge-patch") {
    const fields = acceptedOf(anyVariant(write.body.schema)).filter(({ name }) => name !== mask?.name);
    rules.envelope = envelopeOf(read.data, fields, rules.format === "merge-patch");
  }
  const always = rules.envelope?.required ?? [];
  const required = map.required?.filter((name) => name !== rules.envelope?.wrappers[0]?.[0]) ?? [];
  Object.assign(rules, {
    fields: map.fields,
    derived: map.derived,
    required: orNone(required),
    // JSON:API wants the `id`, whether or not it can change.
    readOnly: orNone(map.readOnly.filter((path) => !always.some((each) => isSame(each, path)))),
    blank: blankOf(write, rules),
    spelling: rules.format === "json-patch" ? spellingOf(write) : undefined,
    ifMatch: ifMatchOf(write),
    query: orNone(sharedQuery(read, write).filter((key) => key !== found?.name)),
  });
  if (isVouched) return rules;

  const isSentAlways = isAmong([...required.map((name) => [name]), ...always]);
  const spoiled = map.misfits.flatMap((misfit) => {
    const path = spoiledBy(misfit, rules);
    const isDemanded = isSentAlways(path ?? misfit.path);
    return path || isDemanded
      ? [{ misfit, path: path ?? [], isFatal: isDemanded || path?.length === 0 }]
      : [];
  });
  const isSpoiled = isAmong(spoiled.map(({ path }) => path));
  const isLeft = (name: string): boolean => !isSpoiled([name]);
  const fatal =
    spoiled.find(({ isFatal }) => isFatal) ?? (map.fields?.some(isLeft) === false ? spoiled[0] : undefined);
  const narrowing = narrowingOf(read, write, rules.format === "whole");
  const forced = rules.format === "whole" ? narrowing.find((each) => each.required) : undefined;
  const refusal =
    otherPurpose(read, write, node) ??
    otherThing(read, write, map.misfits) ??
    (fatal && describe(fatal.misfit, read, write)) ??
    (found && !mask ? `${write.names.id} takes ${found.name} in a form that is not known` : undefined) ??
    (forced && `${read.names.id} gives only what ${forced.name} selects, and ${write.names.id} replaces all`);
  if (refusal) return { format: rules.format, refusal };
  const mismatched = [...new Map(spoiled.map(({ path }) => [path.join(), path])).values()];
  return {
    ...rules,
    unwritable: orNone(map.unwritable),
    mismatched: orNone(mismatched),
    narrowing: orNone(narrowing.map(({ key }) => key)),
  };
}
