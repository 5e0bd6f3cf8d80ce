import type { Codec } from "../client/operation.js";
import { findBestMember, type MemberTraits } from "../client/scalars/member-traits.js";
import { unwrap } from "../placeholder/list.js";
import { isPlain, type Override } from "../placeholder/override.js";
import { sampleAt } from "../placeholder/sample.js";
import type { Shape } from "../placeholder/shape.js";

export interface FakeOptions {
  /** A whole number from 0, the default. Each gives other ids and texts, the same on every run. */
  seed?: number;
}

/** Makes a valid value of a schema, with your changes. */
export type Fake<T> = (overrides?: Override<T>, options?: FakeOptions) => T;

/** What generated code tells a factory beside its shape. */
export interface FakeDetails {
  codec?: Codec;
  /** For a union: its members, of which the overrides choose one. */
  members?: [MemberTraits, Shape][];
}

/** Overrides in which a field that is set to `undefined` clears the value. */
function withClears(overrides: unknown): unknown {
  if (Array.isArray(overrides)) return overrides.map(withClears);
  if (!isPlain(overrides)) return overrides;
  const clear = (): undefined => undefined;
  return Object.fromEntries(
    Object.entries(overrides).map(([key, each]) => [key, each === undefined ? clear : withClears(each)]),
  );
}

/** The member that has the fields which the overrides name, and among several, their tag. */
function memberFor(members: [MemberTraits, Shape][], overrides: object): Shape | undefined {
  const having = members.filter(([, shape]) =>
    Object.keys(overrides).every((key) => key in Object(unwrap(shape))),
  );
  return findBestMember(having.length > 0 ? having : members, overrides);
}

/** @internal */
export const createFake =
  <T>(shape: Shape, { codec, members }: FakeDetails = {}): Fake<T> =>
  (overrides, { seed = 0 } = {}) => {
    if (!Number.isSafeInteger(seed) || seed < 0)
      throw new TypeError(`A fake's seed must be a whole number from 0, and not ${seed}`);
    const member = members && isPlain(overrides) ? memberFor(members, overrides) : undefined;
    const override = withClears(overrides) as Override<T>;
    return sampleAt(member ?? shape, seed, { override, convert: codec && ((data) => codec.read(data)) });
  };
