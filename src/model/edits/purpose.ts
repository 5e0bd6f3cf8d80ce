// Whether a write changes what its read gives, or does something else with the same fields.

import { hasIdentity } from "../resources/ids.js";
import { lowerCaseWords, stemOf } from "../resources/vocabulary.js";
import { elementOf } from "../schema/fields.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Operation } from "../types.js";
import { bodyFormatOf, type WriteWithBody, writableFieldsOf } from "./schemas.js";

const ADDS =
  /^tag\b|\b(creat(?!or|ive)|add(s|ing)?\b|append|insert|upload|regist(er|ers)\b|import\b|submit|(send|assign|invite|grant|associate|generate|start)s?\b|attach(es)?\b)/;
const STARTS_BY_ADDING = /^((\w+ a )?new|posts? an?|(clone|duplicate|copy|increment|enqueue)s?) /m;
/** Words that speak of an update, but not of one by this write. */
const MENTIONS_OTHER_WRITE =
  /\bto \w+[^.]*, use\b|\buse (?!this|it\b)[^.]* to \w+|\bcan(not| not|'t) be \w+/g;
// "Set", "store" and "change" are nouns too, so they count only where a verb stands.
const CHANGES =
  /\b(updat|replac|modif|upsert|overwrit|overrid|renam)|(^|\/|\b(or|and|to|will|endpoint|operation) )(set|edit|change|patch|save|store|configure|alter)s?\b/m;
const REPLACES = /\b(replac|overwrit|overrid)|^sets?\b/m;
const IN_BULK = /\b(one or more|bulk|batch|multiple)\b/;
const MERGES =
  /\b(merge|partial|unchanged|not (be )?(changed|modified)|(not (present|provided)|omitted)[\w ]* ignored|only (\w+ ){0,3}(fields|properties|attributes|parameters))/i;

/** Whether a PUT says that it keeps the fields that a body leaves out. */
export const saysItMerges = ({ description, body }: WriteWithBody): boolean =>
  MERGES.test(`${description} ${body.description}`);

const REPLACES_ALL = /\b(replaces?|overwrites?) (it\b|the (entire|whole|complete)\b)/i;

/** Whether a PATCH says that it drops the fields that a body leaves out. */
export const saysItReplaces = (write: WriteWithBody): boolean =>
  REPLACES_ALL.test(`${write.summary} ${write.description}`) && !saysItMerges(write);

/** What an operation says that it does: its id as words, its summary, and how its description starts. */
function proseOf({
  operationId = "",
  summary = "",
  description = "",
  resource: { route },
}: Operation): string {
  const collection = new Set(lowerCaseWords(route.isItem ? (route.parent?.name ?? "") : "").map(stemOf));
  // In `putUpload` on `/uploads/{id}`, the method is the verb, and the other word is the resource's name.
  const titles = [lowerCaseWords(operationId), summary.toLowerCase().split(" ")].map((words) =>
    words.filter((word) => !words.includes("put") || !collection.has(stemOf(word))).join(" "),
  );
  return [...titles, description.slice(0, 400).toLowerCase().replace(MENTIONS_OTHER_WRITE, "")].join("\n");
}

/** Whether the body is a list of objects, bare or wrapped, rather than one resource that has a list. */
function isBodyAList(write: WriteWithBody): boolean {
  if (bodyFormatOf(write) === "json-patch") return false;
  const { schema } = write.body;
  const fields = writableFieldsOf(schema);
  const values = flatten(schema).kind === "array" ? [schema] : fields.map((field) => field.schema);
  const lists = values.filter(
    (each) => flatten(each).kind === "array" && propertiesOf(elementOf(each)).length > 0,
  );
  const isItem =
    (write.resource.route.isItem && fields.length > 1) || hasIdentity({ kind: "object", properties: fields });
  return lists.length > 0 && !isItem;
}

/** Gives `undefined` when the write updates the resource at its path. */
export function whyWriteIsNotAnUpdate(read: Operation, write: WriteWithBody): string | undefined {
  const { route, version } = write.resource;
  const words = proseOf(write);
  const name = write.names.id;
  const onlyCreates = write.successes.every(({ status }) => status === "201");
  if (
    (ADDS.test(words) || STARTS_BY_ADDING.test(words) || (onlyCreates && !route.isItem)) &&
    !CHANGES.test(words)
  ) {
    return `${name} creates or adds, and does not say that it updates`;
  }
  if (!isBodyAList(write)) return undefined;
  if (read.paging || read.sizeParam) return `${read.names.id} gives one page of the rows that ${name} takes`;
  const hasItems =
    route.item &&
    [...route.item.reads, ...route.item.writes].some(({ resource }) => resource.version === version);
  if ((hasItems || ADDS.test(words) || IN_BULK.test(words)) && !REPLACES.test(words)) {
    return `${name} takes rows, and does not say that they replace those there are`;
  }
  return undefined;
}
