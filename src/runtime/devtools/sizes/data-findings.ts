// Compares the data that a skeleton was drawn on with the data that came.
import type { InfiniteData } from "@tanstack/react-query";
import { mainListOf } from "../../placeholder/list.js";
import { isPlain } from "../../placeholder/override.js";
import { queryKeyOf } from "../../query/key.js";
import { responseBehind } from "../../query/read-call.js";
import type { Drawing } from "../../react/skeleton/data/devtools-notes.js";
import { loadingPropsOf } from "../page/loading-props.js";
import type { Evidence, Finding } from "./findings.js";
import { type Layout, textContentOf } from "./measure.js";

interface Pair extends Drawing {
  real: unknown;
  pages: number;
  /** A setting as the boundary's prop, or as the option of another operation's hook. */
  paste(name: "count" | "placeholder", code: string): Pick<Finding, "fix" | "hint">;
}

type Field = [path: string[], drawn: unknown, real: unknown];

/** A text that is less than this longer or shorter seldom takes another line. */
const LINE = 25;
const MAX_FIELDS = 3;

function pairsOf({ boundary, skeleton }: Evidence): Pair[] {
  const own = loadingPropsOf(boundary)?.subject?.fetcher;
  return [...(skeleton.notes?.drawn.values() ?? [])].flatMap(({ sample, data }) => {
    const { fetcher, variables = {}, queryKey = queryKeyOf(fetcher, variables) } = sample;
    const cached = boundary.client?.getQueryData(queryKey);
    if (cached === undefined) return [];
    const pages = sample.asInfinite ? (cached as InfiniteData<unknown>).pages.length : 1;
    const { id } = fetcher.operation;
    const paste: Pair["paste"] = (name, code) => {
      if (fetcher === own) return { fix: `${name}={${code}}` };
      if (sample.isHandWritten) return { fix: `${name}: ${code}`, hint: `In the skeletonOptions of ${id}.` };
      return { fix: `skeleton: { ${name}: ${code} }`, hint: `In the options of the ${id} hook.` };
    };
    return [{ sample, data, real: responseBehind(sample, cached), pages, paste }];
  });
}

function fieldsOf(drawn: unknown, real: unknown, path: string[] = []): Field[] {
  if (!isPlain(drawn) || !isPlain(real)) return [[path, drawn, real]];
  return Object.keys(drawn).flatMap((key) => fieldsOf(drawn[key], real[key], [...path, key]));
}

/** The source of an object that has `code` at `path`. */
const nested = (path: string[], code: string): string =>
  path.reduceRight(
    (inner, key) => `{ ${/^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key)}: ${inner} }`,
    code,
  );

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function rowFindings({ sample, pages, paste }: Pair, drew: number, got: number, isCut: boolean): Finding[] {
  if (pages > 1)
    return [{ text: `The content has ${pages} pages by now, and the skeleton stands for the first.` }];
  if (drew === got) return [];
  const text = `Drew ${counted(drew, "row")}, got ${got}.`;
  if (isCut && drew < got && sample.count === undefined)
    return [{ text, hint: "It drew enough to fill the screen, so what moved was out of sight." }];
  return [{ text, ...paste("count", `${got}`) }];
}

/** The source of a list as long as `real`. Its items differ, as a view may take its keys from them. */
function listLike(real: unknown[]): string {
  const [first] = real;
  const isLiteral = real.every((item) => typeof item === "string" || typeof item === "number");
  if (isLiteral && `${real}`.length < 2 * LINE)
    return `[${real.map((item) => JSON.stringify(item)).join(", ")}]`;
  const unique = (like: unknown): string => (typeof like === "number" ? "at" : '"item " + at');
  const hasId = isPlain(first) && ["string", "number"].includes(typeof first.id);
  // An undefined item stays as the placeholder has it.
  if (!isLiteral && !hasId) return `Array(${real.length}).fill(undefined)`;
  return `Array.from({ length: ${real.length} }, (_, at) => ${hasId ? `({ id: ${unique(first.id)} })` : unique(first)})`;
}

function fieldFinding([path, drawn, real]: Field, paste: Pair["paste"]): Finding[] {
  const name = path.join(".");
  const finding = (text: string, code: string): Finding[] => [
    { text, ...paste("placeholder", nested(path, code)) },
  ];
  if (real == null && drawn != null)
    return finding(`Drew ${name}, got none.`, real === null ? "null" : "() => undefined");
  if (Array.isArray(drawn) && Array.isArray(real) && drawn.length !== real.length)
    return finding(`Drew ${counted(drawn.length, "item")} of ${name}, got ${real.length}.`, listLike(real));
  const isProse = typeof drawn === "string" && typeof real === "string" && real.includes(" ");
  if (!isProse || Math.abs(drawn.length - real.length) < LINE) return [];
  const code = `"".padEnd(${real.length}, "lorem ipsum dolor sit ")`;
  return finding(`Drew ${counted(drawn.length, "character")} of ${name}, got ${real.length}.`, code);
}

/** Whether any text of a value is in `wording`. One with no text may be shown in any way. */
function isShown(value: unknown, wording: string): boolean {
  const textsOf = (part: unknown): string[] =>
    typeof part === "string"
      ? [part]
      : isPlain(part) || Array.isArray(part)
        ? Object.values(part).flatMap(textsOf)
        : [];
  const texts = textsOf(value).filter(Boolean);
  return texts.length === 0 || texts.some((text) => wording.includes(text.slice(0, LINE)));
}

export function dataFindings(evidence: Evidence, content: Layout): Finding[] {
  return pairsOf(evidence).flatMap((pair) => {
    const [drew, got] = [pair.data, pair.real].map((data) => mainListOf(pair.sample.shape, data)?.length);
    if (drew !== undefined && got !== undefined)
      return rowFindings(pair, drew, got, evidence.skeleton.sizes?.wasShortened === true);
    const wording = textContentOf(evidence.skeleton) + textContentOf(content);
    return fieldsOf(pair.data, pair.real)
      .filter(([path, drawn, real]) => path.length > 0 && isShown([drawn, real], wording))
      .flatMap((field) => fieldFinding(field, pair.paste))
      .slice(0, MAX_FIELDS);
  });
}

/** Where an error's message quotes a placeholder text, the prop that gives that field its real value. */
export function fieldFix(evidence: Evidence, message: string): string | undefined {
  for (const { data, real, paste } of pairsOf(evidence)) {
    const field = fieldsOf(data, real).find(
      ([, drawn, value]) =>
        typeof drawn === "string" && drawn && message.includes(drawn) && value !== undefined,
    );
    if (field) return paste("placeholder", nested(field[0], JSON.stringify(field[2]))).fix;
  }
  return undefined;
}
