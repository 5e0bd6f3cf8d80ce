import type { FetchOptions, Sendable, WithVariables } from "../../../client/types.js";
import type { Invalidation } from "../affected-queries.js";

// Paths are checked a step at a time. Listing them all would never end on schemas that refer to each other.
type Step<T> = T extends readonly unknown[]
  ? `${number}`
  : T extends Date
    ? never
    : T extends object
      ? keyof T & string
      : never;
type Child<T, Key> = T extends readonly (infer Item)[] ? Item : Key extends keyof T ? T[Key] : never;

/** `Path` where it is a path in `T`; otherwise the paths that could have been meant. */
export type PathIn<T, Path> = Path extends `${infer Key}.${infer Rest}`
  ? Key extends Step<T>
    ? `${Key}.${PathIn<Child<T, Key>, Rest>}`
    : Step<T>
  : Step<T>;

export type ValueAt<T, Path> = Path extends `${infer Key}.${infer Rest}`
  ? ValueAt<Child<T, Key>, Rest>
  : Child<T, Path>;

/** `undefined` where a parent on the way may be missing. */
type Gap<T, Path> =
  | (T extends null | undefined ? undefined : never)
  | (Path extends `${infer Key}.${infer Rest}` ? Gap<Child<T, Key>, Rest> : never);

/** What an edit takes for a value that is read as `T`. */
type Given<T, AcceptsDateStrings> = AcceptsDateStrings extends true ? Sendable<T> : T;

/** Shows a change at once. Resolves when it is saved; rejects, and rolls it back, when it is not. */
export type Edit<Value, Current = Value> = (change: Value | ((current: Current) => Value)) => Promise<void>;

type Extra<W> = { [Part in keyof W & ("queryParams" | "headers")]?: Partial<W[Part]> };

export interface EditOptions<D, W> extends Pick<FetchOptions, "client"> {
  /** Changes which other queries refresh after saving. */
  invalidates?: Invalidation | undefined;
  /**
   * Parameters that only the write takes, such as `If-Match`. A function gets the value that the edit is built
   * on, and the `ETag` header that came with it. It may be called several times for one request.
   */
  write?: Extra<W> | ((saved: D, response: { readonly etag: string }) => Extra<W>) | undefined;
}

/** `V` and `D` are the read's variables and data; `W` are the write's variables. */
export interface EditHook<V, D, W, AcceptsDateStrings = false> {
  (
    ...args: WithVariables<V, [options?: EditOptions<D, W> & { path?: undefined }]>
  ): Edit<Given<NonNullable<D>, AcceptsDateStrings>, NonNullable<D>>;
  <Path extends string>(
    variables: V,
    options: EditOptions<D, W> & { path: Path extends PathIn<D, Path> ? Path : PathIn<D, Path> },
  ): Edit<Given<ValueAt<D, Path>, AcceptsDateStrings>, ValueAt<D, Path> | Gap<NonNullable<D>, Path>>;
}
