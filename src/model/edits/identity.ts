// Whether a body is the resource that a read gives, or only shares field names with it.
import { onlyPayloadOf } from "../resources/envelope.js";
import { lowerCaseWords } from "../resources/vocabulary.js";
import { isAssignable } from "../schema/assignable.js";
import { namedOf } from "../schema/fields.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { NamedSchema } from "../schema/types.js";
import type { Operation } from "../types.js";
import type { Mismatch } from "./compare.js";
import { bodyFormatOf, mergeVariants, type WriteWithBody, writableFieldsOf } from "./schemas.js";

const ROLE_WORD =
  /^(update|patch|put|post|get|read|edit(ing)?|add|create|modify|new|partial|writable|request|response|input|output|body|payload|param(eter)?s|options|model|view|dto|data|details?|summary|extended|info(rmation)?|resource)$/;

/** A schema's name without the words for its role: `PetUpdateRequest` gives `pet`. */
const resourceNameOf = ({ name }: NamedSchema): string =>
  lowerCaseWords(name)
    .filter((word) => !ROLE_WORD.test(word))
    .join("");

function haveUnrelatedNames(one: NamedSchema | undefined, other: NamedSchema | undefined): boolean {
  if (!one || !other) return false;
  const [a, b] = [resourceNameOf(one), resourceNameOf(other)];
  return !a.includes(b) && !b.includes(a);
}

/** Gives `undefined` when the body is the resource. */
export function whyBodyIsNotTheResource(
  read: Operation,
  write: WriteWithBody,
  mismatches: Mismatch[],
): string | undefined {
  const accepted =
    bodyFormatOf(write) === "json-patch" ? [] : writableFieldsOf(mergeVariants(write.body.schema));
  const given = propertiesOf(read.data);
  if (accepted.length === 0) {
    const wrapper = onlyPayloadOf(given);
    if (wrapper)
      return `${read.names.id} wraps its data in ${wrapper.name}, and ${write.names.id} does not say that it takes that`;
    if (
      bodyFormatOf(write) === "partial" &&
      /\b(json|semantic)[ -]?patch/i.test(write.body.description ?? "")
    )
      return `${write.names.id} takes a patch in a form that it does not describe`;
    const isUnknown = bodyFormatOf(write) === "whole" && flatten(write.body.schema).kind === "unknown";
    return isUnknown && given.length > 0 && !isAssignable(write.data, read.data)
      ? `${write.names.id} does not say what it takes`
      : undefined;
  }
  const resource = namedOf(read.data);
  const holder = accepted.find(
    ({ name, schema }) =>
      resource && namedOf(schema) === resource && !given.some((each) => each.name === name),
  );
  if (holder) return `${write.names.id} takes the resource wrapped in ${holder.name}`;

  const missing = mismatches.filter(({ kind, path }) => kind === "missing" && path.length === 1).length;
  const taken = namedOf(write.body.schema);
  // One path such as `/v1/{name}` can stand for many kinds of resource.
  const isOwnResource = taken === namedOf(write.data);
  if (haveUnrelatedNames(resource, taken) && missing > (isOwnResource ? 0 : accepted.length / 4)) {
    return `${write.names.id} takes ${taken?.name}, and ${read.names.id} gives ${resource?.name}`;
  }
  const answersWithIt = !!resource && namedOf(write.data) === resource;
  return missing * 2 > accepted.length && !answersWithIt
    ? `most of what ${write.names.id} takes is not in what ${read.names.id} gives`
    : undefined;
}
