// What one operation could be called, once the noise that frameworks add to an operationId is gone.
import type { OperationSource } from "../options.js";
import {
  includesAll,
  isParameter,
  isSameWord,
  nameOf,
  segmentsOf,
  singular,
} from "../resources/path-words.js";
import { splitWords } from "../resources/vocabulary.js";

export type Nameable = Pick<OperationSource, "key" | "method" | "path" | "operationId" | "tags">;

/** Spring numbers the methods of one name in the order that it meets them, so the number says nothing. */
const NUMBERED = /^([a-z][A-Za-z\d]*)_\d+$/;

export const isNumbered = ({ operationId = "" }: Nameable): boolean => NUMBERED.test(operationId);

const lower = (parts: string[]): string => parts.join("").toLowerCase();

/** The number of words before the first `by`, `for`, `from` or `of`. */
const subjectLength = (parts: string[]): number =>
  [...parts, "by"].findIndex((word) => /^(by|for|from|of)$/i.test(word));

/** FastAPI ends an id with the path and the method. */
function withoutRoute(parts: string[], { path, method }: Nameable): string[] {
  const route = [...splitWords(path), method];
  const own = parts.slice(0, -route.length);
  return own.length > 0 && lower(parts.slice(-route.length)) === lower(route) ? own : parts;
}

/** Ids that are made from the path hold its prefix: at the start, or after the verb. */
function withoutPrefix(parts: string[], prefix: string[]): string[] {
  for (let skipped = 0; skipped < prefix.length; skipped++) {
    const run = splitWords(prefix.slice(skipped).join(" "));
    const at = [0, 1].find((start) => lower(parts.slice(start, start + run.length)) === lower(run));
    const rest = at === undefined ? [] : parts.toSpliced(at, run.length);
    if (subjectLength(rest) > 1) return rest;
  }
  return parts;
}

/** Drops a leading group name that the rest repeats, as in `users`, `get`, `User`, and any doubled word. */
function withoutRepeatedWords(parts: string[], groupLength: number): string[] {
  const rest = parts.slice(groupLength);
  const subject = rest.slice(0, subjectLength(rest));
  const kept = subject.length > 1 && includesAll(subject, parts.slice(0, groupLength)) ? rest : parts;
  return kept.filter((word, index) => word.toLowerCase() !== kept[index - 1]?.toLowerCase());
}

function ownWords(operation: Nameable, prefix: string[]): string[] {
  const id = (operation.operationId ?? "")
    .replace(NUMBERED, "$1")
    .replace(/(?<=\w)Using(GET|PUT|POST|PATCH|DELETE|HEAD|OPTIONS)$/, "")
    .replace(/^([A-Z][A-Za-z\d]*?)Controller(?=(?:V\d+)?[_.][a-z])/, "$1");
  const parts = withoutPrefix(withoutRoute(splitWords(id), operation), prefix);
  const startsWith = (group: string[]): boolean => lower(parts.slice(0, group.length)) === lower(group);
  const groups = [...operation.tags, /^[A-Z][A-Za-z\d]*(?=[_.])|^[^/.]+(?=\/)/.exec(id)?.[0] ?? ""];
  const group = groups.map(splitWords).find((each) => each.length > 0 && startsWith(each));
  return withoutRepeatedWords(parts, group?.length ?? 0);
}

/** `get`, `By`, `Id` with `orders` gives `getOrderById`; `get`, `All` gives `getAllOrders`. */
function withNoun(parts: string[], noun: string[], isOne: boolean): string[] {
  const fitted = noun.map((word, index) => (isOne && index === noun.length - 1 ? singular(word) : word));
  return parts.toSpliced(Math.max(subjectLength(parts), 1), 0, ...fitted);
}

/** What tells an operation from others of its name: its path's last new word, its tag, more of its path, or its last parameter. */
function qualifiedNames(parts: string[], { method, path, tags }: Nameable, dropped: number): string[][] {
  const segments = segmentsOf(path);
  const isNew = (noun: string[]): boolean => !includesAll(parts, noun);
  const nouns = (from: number): string[][] =>
    segments
      .slice(from)
      .filter((segment) => !isParameter(segment))
      .map(splitWords)
      .filter(isNew);
  const tag = splitWords(tags[0] ?? "").filter((word) => !isSameWord(word, "controller"));
  const isOne = isParameter(segments.at(-1))
    ? !includesAll(parts, ["all"])
    : method === "POST" && /^(create|add|save)$/.test(nameOf(parts));
  const own = nouns(dropped);
  const named = [own.at(-1) ?? [], tag, own.flat(), nouns(0).flat()]
    .filter(isNew)
    .map((noun) => withNoun(parts, noun, isOne));
  const last = segments.at(-1) ?? "";
  return isParameter(last) ? [...named, [...parts, "by", ...splitWords(last)]] : named;
}

/**
 * The names that suit an operation, the best first, when its path's first `dropped` segments tell nothing. The bare
 * name is also the last: others that wanted it may have found better ones by then.
 */
export function candidatesOf(operation: Nameable, dropped: number): string[] {
  const segments = segmentsOf(operation.path);
  if (!operation.operationId) {
    const route = segments
      .slice(dropped)
      .join("/")
      .replace(/{([^{}]*)}/g, " by $1 ");
    return route ? [nameOf([operation.method.toLowerCase(), ...splitWords(route)])] : [];
  }
  const parts = ownWords(operation, segments.slice(0, dropped));
  return nameOf(parts) ? [parts, ...qualifiedNames(parts, operation, dropped), parts].map(nameOf) : [];
}
