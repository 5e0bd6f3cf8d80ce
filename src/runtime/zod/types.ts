import type * as z from "zod/v4";

/**
 * A schema that takes and gives a `T`. `Kind` tells which methods it has, as `T` cannot: a `string` may be a union of
 * two formats, which has no `min`. A kind is a scalar's name, `Kind | null`, `[Kind]` for an array, `() => Kind` for
 * `z.lazy`, or an object of kinds.
 */
export type ZodOf<T, Kind = "other"> = [Kind] extends ["other"]
  ? z.ZodType<T, T>
  : null extends Kind
    ? Nullable<T, Kind>
    : Kind extends () => void
      ? Lazy<T, Kind>
      : Retyped<ClassOf<T, Kind>, T>;

/** The same for an object, with `shape`, `pick`, `extend` and the like. */
export type ZodObjectOf<T, Kinds = unknown> = z.ZodObject<ShapeOf<WithoutIndexSignature<T>, Kinds>>;

interface ScalarClasses<T> {
  string: z.ZodString;
  format: z._ZodString<z.core.$ZodStringInternals<string>>;
  number: z.ZodNumber;
  bigint: z.ZodBigInt;
  date: z.ZodDate;
  enum: z.ZodEnum<{ [Value in T & string]: Value }>;
}

type ClassOf<T, Kind> = Kind extends keyof ScalarClasses<T>
  ? ScalarClasses<T>[Kind]
  : Kind extends [infer Item]
    ? z.ZodArray<ZodOf<(T & unknown[])[number], Item>>
    : ZodObjectOf<T, Kind>;

/** A class of Zod's whose data is `T` itself. What Zod infers would lose the name and the index signature. */
export type Retyped<Class, T> = Omit<Class, keyof z.ZodType> &
  z.ZodType<T, T, z.core.$ZodTypeInternals<T, T> & Omit<Class["_zod" & keyof Class], "input" | "output">>;

// The wrappers are interfaces, whose members are resolved only when they are used. That ends a recursion.
export interface Lazy<T, Kind extends () => void> extends z.ZodType<T, T> {
  unwrap(): ZodOf<T, ReturnType<Kind>>;
}

export interface Nullable<T, Kind> extends z.ZodType<T, T> {
  unwrap(): ZodOf<Exclude<T, null>, Exclude<Kind, null>>;
}

/** Unlike `z.ZodOptional`, it adds no `undefined`, which our types refuse under `exactOptionalPropertyTypes`. */
export interface Optional<T, Kind> extends z.ZodType<T, T> {
  _zod: z.core.$ZodTypeInternals<T, T> & { optin: "optional"; optout: "optional" };
  unwrap(): ZodOf<Exclude<T, undefined>, Kind>;
}

type WithoutIndexSignature<T> = { [Key in keyof T as string extends Key ? never : Key]: T[Key] };

type KindAt<Kinds, Key> = Key extends keyof Kinds ? Kinds[Key] : "other";

export type ShapeOf<T, Kinds> = {
  [Key in keyof T]-?: Record<never, never> extends Pick<T, Key>
    ? Optional<Required<T>[Key], KindAt<Kinds, Key>>
    : ZodOf<T[Key], KindAt<Kinds, Key>>;
};
