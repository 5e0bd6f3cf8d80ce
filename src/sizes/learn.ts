// `--learn`: from HAR files and the devtools' downloads to the typical sizes of each operation.
import { ShapeBuilder } from "../model/placeholder/shape-builder.js";
import type { ApiModel, Operation } from "../model/types.js";
import type { Shape } from "../runtime/placeholder/shape.js";
import {
  type MeasuredResponse,
  measureResponse,
  type SizesByOperation,
  type SizesByPath,
  sizesKeyOf,
  typicalSizes,
} from "../runtime/placeholder/typical-sizes.js";
import { jsonFieldOf } from "../runtime/query/infinite-links.js";
import { type Paging, pagingFor } from "../runtime/query/infinite-paging.js";
import { keysOf, parameterAt } from "../runtime/query/value-at.js";
import { displayPath } from "../spec/location.js";
import { readRecording, sizesIn } from "./file.js";
import { callsIn, parseOrUndefined, type RecordedCall } from "./har.js";
import { matchCalls } from "./match-calls.js";
import { responseShapeOf, shapeAt } from "./unused.js";

export interface LearnReport {
  /** Those that got sizes, as `GET /pets`. */
  operations: string[];
  /** The method and path of each JSON request that is no operation's. */
  unmatched: string[];
  /** How many responses of operations had a body that was missing, cut off or not JSON. */
  unreadable: number;
}

export interface Learned {
  sizes: SizesByOperation;
  report: LearnReport;
}

/** An operation's shape, and its responses for first pages and for later ones. */
type Target = { shape: Shape } & Record<"first" | "later", MeasuredResponse[]>;

/** A download may come from another version of the spec, or have been edited. */
const declaredSizes = (shape: Shape, sizes: SizesByPath): SizesByPath =>
  Object.fromEntries(Object.entries(sizes).filter(([path]) => shapeAt(shape, path) !== undefined));

/** A paging parameter of a call. In a URL, the field `page[size]` may also be inside JSON, or go by `size` alone. */
const parameterOf = ({ url: { searchParams }, requestBody }: RecordedCall, name: string): unknown =>
  parameterAt(requestBody, name) ??
  searchParams.get(name) ??
  jsonFieldOf(searchParams, name) ??
  searchParams.get(keysOf(name).at(-1) ?? name);

/** A list's last page is short, and a skeleton stands for the first. */
function isLaterPage(
  call: RecordedCall,
  { style, params, first = style === "offset" ? 0 : 1 }: Paging,
): boolean {
  return params.some((name) => {
    const position = parameterOf(call, name);
    // A cursor or link that is no number selects a later page by being there.
    return !!position && !(Number(position) <= (style === "cursor" ? 0 : first));
  });
}

/** Adds a call's response to its operation's; false if it cannot be read. */
function addResponse(target: Target, call: RecordedCall, operation: Operation): boolean {
  const data = parseOrUndefined(call.body);
  if (data === undefined) return false;
  const paging = operation.paging && pagingFor(operation.paging.rules, (name) => parameterOf(call, name));
  const sizeParam = paging?.sizeParam ?? operation.sizeParam;
  const pageSize = Number(sizeParam && parameterOf(call, sizeParam)) || Infinity;
  const responses = paging && isLaterPage(call, paging) ? target.later : target.first;
  try {
    responses.push(measureResponse(target.shape, data, pageSize));
    return true;
  } catch {
    // It is nested too deeply for the stack.
    return false;
  }
}

/**
 * The sizes that `paths` give for `operations`. Calls are matched against `unfiltered`, all of the spec, so that
 * those of an operation that a filter left out are not taken for another's.
 */
export async function learnSizes(
  paths: string[],
  operations: Operation[],
  unfiltered: ApiModel,
): Promise<Learned> {
  const builder = new ShapeBuilder("placeholder");
  const targets = new Map<string, Target>(
    operations.map((each) => [
      sizesKeyOf(each),
      { shape: responseShapeOf(each, builder), first: [], later: [] },
    ]),
  );
  const sizes: SizesByOperation = {};
  const unmatched = new Set<string>();
  let unreadable = 0;

  function addDownload(download: SizesByOperation): void {
    for (const [key, given] of Object.entries(download)) {
      const target = targets.get(key);
      const declared = target ? declaredSizes(target.shape, given) : {};
      if (Object.keys(declared).length > 0) sizes[key] = declared;
      else unmatched.add(key);
    }
  }

  function addCalls(calls: RecordedCall[]): void {
    const matches = matchCalls(calls, unfiltered);
    for (const [at, call] of calls.entries()) {
      const operation = matches[at];
      if (!operation) unmatched.add(`${call.method} ${call.url.pathname}`);
      const target = operation && targets.get(sizesKeyOf(operation));
      if (target && !addResponse(target, call, operation)) unreadable++;
    }
  }

  // One file at a time, as each may take up much of the memory.
  for (const path of paths) {
    const name = displayPath(path, process.cwd());
    const json = await readRecording(path, name);
    const download = sizesIn(json, name);
    if (download) addDownload(download);
    else addCalls(callsIn(json, path, name));
  }
  for (const [key, { shape, first, later }] of targets) {
    const typical = typicalSizes(shape, first.length > 0 ? first : later);
    if (typical) sizes[key] = typical;
  }
  return { sizes, report: { operations: Object.keys(sizes).sort(), unmatched: [...unmatched], unreadable } };
}
