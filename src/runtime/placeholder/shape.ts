import type { Positional } from "../deprecated/positional.js";
import type { Silhouette } from "./silhouette.js";

/**
 * The structure of a response: its keys and the kind of each value. Placeholder data is built from it. It is
 * small, because every hook carries its own so that it can stand in below any boundary.
 */
export type Shape =
  | Kind
  | boolean
  | null
  | { readonly [key: string]: Shape }
  | readonly ["text", characters: number | "email", bounds?: Omit<ListBounds, "length">]
  | readonly ["value", ...unknown[]] // fixed values, which the items of a list take in turn
  | readonly ["count", CountSteps] // a number that differs between items
  | readonly ["serial", template: string] // a string whose closing digits differ between items
  | readonly ["list", item: Shape, bounds?: ListBounds]
  | readonly ["tuple", ...Shape[]]
  | readonly ["optional" | "nullable", Shape] // left out, or null, if it last was, or once the data is large or cycles
  | readonly ["envelope", Shape, { list: readonly string[] }] // a response, and the keys that lead to its main list
  | readonly ["resource", Shape] // a response whose lists are only parts of it
  | readonly ["sized", Shape, learned: Silhouette] // a response, and its sizes from `sizes.json`
  | (() => Shape) // a named schema, which may refer to itself
  | number // a text of that length
  | Positional;

/** `id` is a number and `key` a string; both differ between items. `number` is a short whole number. */
export type Kind =
  "id" | "key" | "uuid" | "number" | "url" | "image" | "email" | "date" | "date-time" | "binary";

export interface ListBounds {
  /** The usual length, where an example shows one. */
  length?: number | undefined;
  min?: number | undefined;
  max?: number | undefined;
}

export interface CountSteps {
  from: number;
  step: number;
  to?: number | undefined;
}

export const tagOf = (shape: unknown): Extract<Shape, readonly unknown[]>[0] | false =>
  Array.isArray(shape) && shape[0];

export const mayBeMissing = (shape: Shape): shape is readonly ["optional" | "nullable", Shape] =>
  tagOf(shape) === "optional" || tagOf(shape) === "nullable";

export const isSized = (shape: Shape): shape is readonly ["sized", Shape, Silhouette] =>
  tagOf(shape) === "sized";

/** The sizes that `sizes.json` gave a response. */
export function learnedSilhouetteOf(response: Shape): Silhouette | undefined {
  const root = typeof response === "function" ? response() : response;
  return isSized(root) ? root[2] : undefined;
}

/** Whether a shape is an object, a list or a named schema, and not a single value. */
export const isComposite = (shape: unknown): boolean =>
  Object(shape) === shape && (!Array.isArray(shape) || tagOf(shape) === "list" || tagOf(shape) === "tuple");
