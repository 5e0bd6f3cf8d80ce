// Whether a write changes what its read gives, or does something else with the same fields.
import type { PathNode } from "../invalidation/path-tree.js";
import { nounOf } from "../invalidation/resources.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Operation } from "../types.js";
import { acceptedOf, elementOf, formatOf, type Writer } from "./schemas.js";

const ADDS =
  /^tag\b|\b(creat(?!or|ive)|add(s|ing)?\b|append|insert|upload|regist(er|ers)\b|import\b|submit|(send|assign|invite|grant|associate|generate|start)s?\b|attach(es)?\b)/;
const STARTS_BY_ADDING = /^((\w+ a )?new|posts? an?|(clone|duplicate|copy|increment|enqueue)s?) /m;
/** Words that speak of an update, but not of one by this write. */
const ASIDES = /\bto \w+[^.]*, use\b|\buse (?!this|it\b)[^.]* to \w+|\bcan(not| not|'t) be \w+/g;
// "Set", "store" and "change" are nouns too, so they count only where a verb stands.
const CHANGES =
  /\b(updat|replac|modif|upsert|overwrit|overrid|renam)|(^|\/|\b(or|and|to|will|endpoint|operation) )(set|edit|change|patch|save|store|configure|alter)s?\b/m;
const REPLACES = /\b(replac|overwrit|overrid)|^sets?\b/m;
const IN_BULK = /\b(one or more|bulk|batch|multiple)\b/;
const MERGES =
  /\b(merge|partial|unchanged|not (be )?(changed|modified)|(not (present|provided)|omitted)[\w ]* ignored|only (\w+ ){0,3}(fields|properties|attributes|parameters))/i;

/** Whether a PUT says that it keeps the fields that a body leaves out. */
export const saysItMerges = ({ description, body }: Writer): boolean =>
  MERGES.test(`${description} ${body.description}`);

const REPLACES_ALL = /\b(replaces?|overwrites?) (it\b|the (entire|whole|complete)\b)/i;

/** Whether a PATCH says that it drops the fields that a body leaves out. */
export const saysItReplaces = (write: Writer): boolean =>
  REPLACES_ALL.test(`${write.summary} ${write.description}`) && !saysItMerges(write);

const split = (name: string): string[] =>
  name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[ _.-]/);

/** What an operation says that it does: its id as words, its summary, and how its description starts. */
function wordsOf({ operationId = "", summary = "", description = "" }: Operation, node: PathNode): string {
  const collection = new Set(split(node.isItem ? (node.parent?.name ?? "") : "").map(nounOf));
  // In `putUpload` on `/uploads/{id}`, the method is the verb, and the other word is the resource's name.
  const titles = [split(operationId), summary.toLowerCase().split(" ")].map((words) =>
    words.filter((word) => !words.includes("put") || !collection.has(nounOf(word))).join(" "),
  );
  return [...titles, description.slice(0, 400).toLowerCase().replace(ASIDES, "")].join("\n");
}

/** Whether the body is some rows, bare or wrapped, and no resource of its own. */
function takesRows(write: Writer, node: PathNode): boolean {
  if (formatOf(write) === "json-patch") return false;
  const { schema } = write.body;
  const fields = acceptedOf(schema);
  const values = flatten(schema).kind === "array" ? [schema] : fields.map((field) => field.schema);
  const lists = values.filter(
    (each) => flatten(each).kind === "array" && propertiesOf(elementOf(each)).length > 0,
  );
  const isItem =
    (node.isItem && fields.length > 1) || fields.some(({ name }) => /^(_?id|name|title)$/i.test(name));
  return lists.length > 0 && !isItem;
}

/** Why a write is no update of the resource at its path; nothing when it is one. */
export function otherPurpose(read: Operation, write: Writer, node: PathNode): string | undefined {
  const words = wordsOf(write, node);
  const name = write.names.id;
  const onlyCreates = write.successes.every(({ status }) => status === "201");
  if (
    (ADDS.test(words) || STARTS_BY_ADDING.test(words) || (onlyCreates && !node.isItem)) &&
    !CHANGES.test(words)
  ) {
    return `${name} creates or adds, and does not say that it updates`;
  }
  if (!takesRows(write, node)) return undefined;
  if (read.paging || read.sizeParam) return `${read.names.id} gives one page of the rows that ${name} takes`;
  if ((node.item || ADDS.test(words) || IN_BULK.test(words)) && !REPLACES.test(words)) {
    return `${name} takes rows, and does not say that they replace those there are`;
  }
  return undefined;
}
