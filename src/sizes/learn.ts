// `--learn`: from HAR files and the devtools' downloads to the typical sizes of each operation.
import { runtimeShapeOf } from "../generators/skeletons/runtime-shape.js";
import { ShapeBuilder } from "../model/placeholder/shape-builder.js";
import type { Operation } from "../model/types.js";
import type { Shape } from "../runtime/placeholder/shape.js";
import {
  childrenOf,
  MAX_PATH_LENGTH,
  type MeasuredResponse,
  measureResponse,
  type SizesByOperation,
  type SizesByPath,
  sizesKeyOf,
  typicalSizes,
} from "../runtime/placeholder/typical-sizes.js";
import { displayPath } from "../spec/location.js";
import { readJson, sizesIn } from "./file.js";
import { callsIn, type RecordedCall } from "./har.js";
import { matchCalls } from "./match-calls.js";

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

function createTarget(operation: Operation, builder: ShapeBuilder): Target {
  const shape = builder.response(operation);
  builder.finish();
  return { shape: runtimeShapeOf(shape), first: [], later: [] };
}

const hasPath = (shape: Shape, path: string): boolean =>
  path === "" ||
  childrenOf(shape).some(([step, child]) => path.startsWith(step) && hasPath(child, path.slice(step.length)));

/** A download may come from another version of the spec, or have been edited. */
const declaredSizes = (shape: Shape, sizes: SizesByPath): SizesByPath =>
  Object.fromEntries(
    Object.entries(sizes).filter(
      ([path]) => path.startsWith("$") && path.length <= MAX_PATH_LENGTH && hasPath(shape, path.slice(1)),
    ),
  );

/** A list's last page is short, and a skeleton stands for the first. */
function isLaterPage({ paging }: Operation, { searchParams }: URL): boolean {
  if (!paging) return false;
  const { style, params, first = style === "page" ? 1 : 0 } = paging.rules;
  const position = searchParams.get(params[0] ?? "");
  return style === "page" || style === "offset" ? Number(position) > first : Boolean(position);
}

function measureCall(
  { url, body }: RecordedCall,
  { sizeParam }: Operation,
  shape: Shape,
): MeasuredResponse | undefined {
  const pageSize = Number(sizeParam && url.searchParams.get(sizeParam)) || Infinity;
  try {
    return measureResponse(shape, JSON.parse(body), pageSize);
  } catch {
    return undefined;
  }
}

/**
 * The sizes that `paths` give for `operations`. Calls are matched against `unfiltered`, all of the spec, so that
 * those of an operation that a filter left out are not taken for another's.
 */
export async function learnSizes(
  paths: string[],
  operations: Operation[],
  unfiltered: Operation[],
): Promise<Learned> {
  const builder = new ShapeBuilder("placeholder");
  const targets = new Map(operations.map((each) => [sizesKeyOf(each), createTarget(each, builder)]));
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
      if (!target) continue;
      const response = measureCall(call, operation, target.shape);
      if (response) target[isLaterPage(operation, call.url) ? "later" : "first"].push(response);
      else unreadable++;
    }
  }

  // One file at a time, as each may take up much of the memory.
  for (const path of paths) {
    const name = displayPath(path, process.cwd());
    const json = await readJson(path, name);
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
