// Seeded values for requests. They vary where mock data does not: in members of unions, enums, nulls and what is left out.

const MAX_DEPTH = 3;

/** Numbers from 0 up to 1, the same for the same seed. */
export function randomOf(seed) {
  let state = (seed * 2_654_435_761) % 2_147_483_647 || 1;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** Makes values of the model's schemas. Bounded text and numbers come from the mocks' own engine, by `sample`. */
export function valuesOf(random, { flatten, hasFlag, sample }) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  function valueFor(given, depth = 0) {
    const schema = flatten(given);
    if (depth > 2 * MAX_DEPTH || (depth > 0 && schema.nullable && random() < 0.2)) return null;
    switch (schema.kind) {
      case "union":
        return valueFor(pick(schema.members), depth + 1);
      case "enum":
        return pick(schema.values);
      case "boolean":
        return random() < 0.5;
      case "array": {
        const length = Math.max(schema.minItems ?? 0, depth < MAX_DEPTH ? pick([0, 1, 2]) : 0);
        return Array.from({ length: Math.min(length, 50) }, () => valueFor(schema.items, depth + 1));
      }
      case "object": {
        const isSent = ({ required, schema }) =>
          !hasFlag(schema, "readOnly") && (required || (depth < MAX_DEPTH && random() < 0.6));
        const fields = schema.properties.filter(isSent);
        return Object.fromEntries(fields.map((field) => [field.name, valueFor(field.schema, depth + 1)]));
      }
      default:
        return sample(schema, pick([0, 1, 2, 3]));
    }
  }
  return { pick, valueFor };
}
