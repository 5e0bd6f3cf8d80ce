import type * as z from "zod/v4";

/** A schema that takes and gives a `T`. */
export type ZodOf<T> = z.ZodType<T, T>;

type Optional = { _zod: { optin: "optional"; optout: "optional" } };

type WithoutIndexSignature<T> = { [Key in keyof T as string extends Key ? never : Key]: T[Key] };

type ShapeOf<T> = {
  [Key in keyof T]-?: Record<never, never> extends Pick<T, Key>
    ? ZodOf<Required<T>[Key]> & Optional
    : ZodOf<T[Key]>;
};

/** The same for an object, with `shape`, `pick`, `extend` and the like. */
export type ZodObjectOf<T> = z.ZodObject<ShapeOf<WithoutIndexSignature<T>>>;

/** One part of an operation's variables, such as `body`, without `undefined`. */
export type Part<Variables, Key extends keyof Variables> = Exclude<Variables[Key], undefined>;

/**
 * Builds a schema inside one call, which a bundler can drop whole. The result has the type that it is declared
 * with: an inferred one could not be recursive, and would repeat every schema that it holds.
 */
export const define = (build: () => unknown): never => build() as never;
