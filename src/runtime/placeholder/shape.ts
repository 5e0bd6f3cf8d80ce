/**
 * The outline of a response: its keys and the kind of each value. Placeholder data is built from it. It is
 * small, because every hook carries its own so that it can stand in below any boundary.
 */
export type Shape =
  | number // text of that many characters
  | Kind
  | boolean
  | null
  | { readonly [key: string]: Shape }
  | readonly ["value", ...unknown[]] // fixed values, which the items of a list take in turn
  | readonly ["count", first: number, step: number, last?: number] // a number that differs between items
  | readonly ["serial", template: string] // a string whose closing digits differ between items
  | readonly ["list", item: Shape, length?: number, min?: number, max?: number] // a length of 0 is the default
  | readonly ["tuple", ...Shape[]]
  | readonly ["optional" | "nullable", Shape] // left out, or null, once the data is large or cycles
  | (() => Shape); // a named schema, which may refer to itself

/** `id` is a number and `key` a string; both differ between items. `number` is a short whole number. */
export type Kind =
  "id" | "key" | "uuid" | "number" | "url" | "image" | "email" | "date" | "date-time" | "binary";
