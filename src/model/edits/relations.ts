// Where a read embeds a resource that a body takes by its id.
import { cached } from "../cached.js";
import { groupBy } from "../lists.js";
import { nounOfId } from "../resources/ids.js";
import { plainName, plainText, stemOf } from "../resources/vocabulary.js";
import { elementOf, formatOf } from "../schema/fields.js";
import { alternativesOf, flatten } from "../schema/flatten.js";
import { isKind } from "../schema/is-kind.js";
import type { Property, Schema } from "../schema/types.js";
import { anyOf, relationIdOf } from "./schemas.js";

/** These count at a word's start or end, as in `keyword` and `username`, but not inside `security` or `tournament`. */
const NAMES_OTHER_TEXT = /\b(name|slug|ur[il]|mail|code|key)|(name|slug|url|mail|code|key)s?\b/;

const byStem = cached((properties: Property[]) => groupBy(properties, ({ name }) => stemOf(name)));

const isList = (schema: Schema): boolean => flatten(schema).kind === "array";

/** The path of the id in `source`, if that is of the kind that a body's field takes. */
function idPathIn(source: Property, { schema }: Property): string[] | undefined {
  const id = isList(source.schema) === isList(schema) ? relationIdOf(source.schema) : undefined;
  return id && flatten(id.schema).kind === elementOf(schema).kind ? [source.name, id.name] : undefined;
}

/** For a relation that is read as an object or an id, the same property with only the object. */
function withoutIdVariant(source: Property, { schema }: Property): Property {
  const isWritten = (each: Schema): boolean =>
    [elementOf(schema).kind, "null"].includes(elementOf(each).kind);
  const objectsOf = (union: Schema): Schema[] => alternativesOf(union).filter((each) => !isWritten(each));
  const [outer, ...others] = objectsOf(source.schema);
  if (!outer || others.length > 0) return source;
  if (!isList(outer)) return { ...source, schema: outer };
  return { ...source, schema: { kind: "array", items: anyOf(objectsOf(elementOf(outer))) } };
}

/** The path in the read's data for a body's id field: `category.id` for `categoryId`, `tags.id` for `tag_ids`. */
export function findEmbeddedId(field: Property, readable: Property[]): string[] | undefined {
  const noun = nounOfId(plainName(field.name).replace(/s$/, ""));
  const sources = (noun && byStem(readable).get(noun)) || [];
  return sources.map((source) => idPathIn(source, field)).find(Boolean);
}

/**
 * The same where the body's field is named like the relation itself. Text may also be a URL, an address or a name, and a server
 * that takes tags by name would create one for each id. So text must look like an id, unless the config vouches for it.
 */
export function findIdUnderSameName(
  field: Property,
  source: Property,
  isVouched: boolean,
): string[] | undefined {
  const written = elementOf(field.schema);
  if (!isKind(written.kind, "string", "number")) return undefined;
  const description = `${field.schema.description} ${written.description}`;
  const format = formatOf({ schema: written });
  const mayBeOtherText = format
    ? !/id$/i.test(format)
    : !/\b(uu)?ids?\b/i.test(description) &&
      (/(tag|label|keyword|topic)s?$/i.test(field.name) || NAMES_OTHER_TEXT.test(plainText(description)));
  return written.kind === "string" && mayBeOtherText && !isVouched
    ? undefined
    : idPathIn(withoutIdVariant(source, field), field);
}
