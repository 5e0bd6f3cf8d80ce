import { expectTypeOf } from "vitest";
import { wrapSuspendableHook } from "../../src/runtime/react/index.js";

declare function useItem<T>(id: number, pick: (raw: string) => T): T;

const tracked = wrapSuspendableHook(useItem, (boundaryIds, id) => {
  expectTypeOf(boundaryIds).toEqualTypeOf<string[]>();
  expectTypeOf(id).toEqualTypeOf<number>();
});

expectTypeOf(tracked).toEqualTypeOf<typeof useItem>();
expectTypeOf(tracked(1, (raw) => raw.length)).toEqualTypeOf<number>();

// @ts-expect-error The callback's arguments are the hook's.
wrapSuspendableHook(useItem, (_ids, _id: string) => {});
