import type { Warn } from "../diagnostics.js";
import { decodePercent, escapeKey, unescapeKey } from "../spec/pointer.js";
import { EXTERNAL_FILES, isObject, type JsonObject } from "../spec/types.js";
import { closureOf } from "./lists.js";

/** A part of the spec with its JSON pointer. */
export interface Located {
  node: JsonObject;
  at: string;
}

export const childPointer = (at: string, key: string): string =>
  `${at}/${key.includes("/") || key.includes("~") ? escapeKey(key) : key}`;

export const pointerTokens = (pointer: string): string[] =>
  pointer
    .split("/")
    .slice(1)
    .map((token) => unescapeKey(decodePercent(token)));

/** A pointer as people read it: one into another file starts with that file's name. */
export function displayLocation(pointer: string): string {
  const [, first, file, ...rest] = pointer.split("/");
  return first === EXTERNAL_FILES && file ? [`${unescapeKey(file)}#`, ...rest].join("/") : pointer;
}

export const asText = (value: unknown): string | undefined =>
  typeof value === "string" && value !== "" ? value : undefined;

export const asObject = (value: unknown): JsonObject => (isObject(value) ? value : {});

export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** Follows the `$ref`s of one document. */
export class Resolver {
  readonly document: JsonObject;
  readonly warn: Warn;
  private readonly targets = new Map<string, unknown>();
  private anchors: Map<string, JsonObject> | undefined;

  constructor(document: JsonObject, warn: Warn) {
    this.document = document;
    this.warn = warn;
  }

  /** What a reference points at, or `undefined`. */
  lookup(ref: string): unknown {
    let target = this.targets.get(ref);
    if (target === undefined) {
      target = (ref.startsWith("#/") ? this.atPointer(ref, 0) : undefined) ?? this.atAnchor(ref);
      this.targets.set(ref, target);
    }
    return target;
  }

  /** An object that is not a schema, with its references followed. Keys beside a `$ref` win. */
  follow(value: unknown, at: string): Located | undefined {
    let node = value;
    let here = at;
    const seen: string[] = [];
    while (isObject(node) && typeof node.$ref === "string") {
      const { $ref, ...siblings } = node;
      const target = seen.includes($ref) ? undefined : this.lookup($ref);
      if (!isObject(target)) {
        this.warnDangling($ref, here);
        return undefined;
      }
      seen.push($ref);
      node = Object.keys(siblings).length > 0 ? { ...target, ...siblings } : target;
      here = $ref;
    }
    return isObject(node) ? { node, at: here } : undefined;
  }

  warnDangling(ref: string, at: string): void {
    this.warn("dangling-ref", `The $ref ${JSON.stringify(displayLocation(ref))} leads nowhere.`, at);
  }

  private atPointer(pointer: string, hops: number): unknown {
    let node: unknown = this.document;
    for (const token of pointer.slice(2).split("/")) {
      let next = childOf(node, token);
      // A pointer may pass through another reference on its way.
      if (next === undefined && isObject(node) && typeof node.$ref === "string" && hops < 8) {
        next = childOf(this.atPointer(node.$ref, hops + 1), token);
      }
      node = next;
    }
    return node;
  }

  private atAnchor(ref: string): JsonObject | undefined {
    if (ref.startsWith("#/")) return undefined;
    this.anchors ??= findAnchors(this.document);
    return this.anchors.get(ref);
  }
}

function childOf(node: unknown, token: string): unknown {
  if (typeof node !== "object" || node === null) return undefined;
  const key = [decodePercent(token), token].map(unescapeKey).find((name) => Object.hasOwn(node, name));
  return key === undefined ? undefined : (node as JsonObject)[key];
}

/** The schemas that JSON Schema lets a reference name by `$anchor` or `$id`. */
function findAnchors(document: JsonObject): Map<string, JsonObject> {
  const anchors = new Map<string, JsonObject>();
  const childrenOf = (node: unknown): unknown[] =>
    Object.values(node ?? {}).filter((each) => typeof each === "object");
  for (const node of closureOf<unknown>([document], childrenOf)) {
    if (!isObject(node)) continue;
    const anchor = asText(node.$anchor ?? node.$dynamicAnchor);
    if (anchor) anchors.set(`#${anchor}`, node);
    if (typeof node.$id === "string") anchors.set(node.$id, node);
  }
  return anchors;
}
