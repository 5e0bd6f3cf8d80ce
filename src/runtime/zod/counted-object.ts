import type * as z from "zod/v4";
import { type KeyLimits, keyCount } from "./checks.js";

/** These ask for fewer keys, so the count no longer applies. */
const DROP_COUNT = ["pick", "omit", "partial", "exactPartial"];
const KEEP_COUNT = "extend safeExtend merge required catchall loose passthrough strict strip describe meta";

/**
 * An object with a limit on its number of keys. Zod refuses to reshape an object that has a check, so each method
 * that gives another object works on the one without it.
 * @internal
 */
export function withKeyCount<Schema extends z.ZodType<object>>(object: Schema, limits: KeyLimits): Schema {
  const counted = object.check(keyCount(limits));
  for (const method of [...DROP_COUNT, ...KEEP_COUNT.split(" ")]) {
    const value = (...args: unknown[]): unknown => {
      const result = Reflect.apply(Reflect.get(object, method) as () => Schema | undefined, object, args);
      // `meta()` without an argument gives no schema.
      return result?._zod && !DROP_COUNT.includes(method) ? withKeyCount(result as Schema, limits) : result;
    };
    Object.defineProperty(counted, method, { value, configurable: true, writable: true });
  }
  return counted;
}
