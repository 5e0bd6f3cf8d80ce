import { isRequiredIn } from "../schema/directions.js";
import { flatten } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";

type Union = Schema & { kind: "union" };

/** Bounds the search for one union, as dense graphs of required references have very many paths. */
const MAX_STEPS = 5000;

/** Picks the member that stands for a union: the first that has a finite value. */
export class VariantChooser {
  private readonly chosen = new Map<Schema[], Schema>();
  private readonly finite = new Set<unknown>();
  private readonly open = new Set<unknown>();
  private steps = 0;

  choose(union: Union): Schema {
    this.steps = 0;
    this.isFinite(union);
    return this.chosen.get(union.members) ?? union.members[0] ?? { kind: "null" };
  }

  private isFinite(given: Schema): boolean {
    const schema = flatten(given);
    if (schema.kind === "never") return false;
    if (schema.kind === "array")
      return !schema.minItems || this.within(schema.items, () => this.allows(schema.items));
    if (schema.kind === "object") {
      return this.within(schema.properties, () =>
        schema.properties.every(
          (property) => !isRequiredIn(property, "response") || this.allows(property.schema),
        ),
      );
    }
    if (schema.kind !== "union") return true;
    return this.within(schema.members, () => {
      const member = schema.members.find((each) => this.isFinite(each));
      if (member) this.chosen.set(schema.members, member);
      return member !== undefined;
    });
  }

  private allows(schema: Schema): boolean {
    return flatten(schema).nullable || this.isFinite(schema);
  }

  /** Runs `check` unless `key` is known to be finite, or is being checked and so leads back to itself. */
  private within(key: unknown, check: () => boolean): boolean {
    if (this.finite.has(key)) return true;
    if (this.open.has(key) || this.open.size > 200 || ++this.steps > MAX_STEPS) return false;
    this.open.add(key);
    const ends = check();
    this.open.delete(key);
    if (ends) this.finite.add(key);
    return ends;
  }
}
