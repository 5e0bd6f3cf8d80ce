// Data for a raw schema, made without the generator's model, and ways to break it.

export type Random = () => number;

export function seeded(seed: number): Random {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

const pick = <T>(list: T[], random: Random) => list[Math.floor(random() * list.length)] as T;
const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const FORMATS: Record<string, string> = {
  "date-time": "2031-05-06T07:08:09.5+02:00",
  date: "2031-05-06",
  email: "kim@example.com",
  uri: "https://example.com/a?b=c",
  url: "https://example.com/a",
  uuid: "3e1a52a0-0c1d-0f00-0000-5f3c1a2b4d6e",
  ipv4: "192.0.2.1",
  hostname: "example.com",
  byte: "aGk=",
};

/** Mostly valid. The validator decides whether it is. */
export function sample(raw: any, follow: (node: any) => any, random: Random, depth = 0): unknown {
  const schema = follow(raw) ?? {};
  const inner = (each: unknown, step = 1) => sample(each, follow, random, depth + step);
  if (depth > 12 || (schema.nullable && random() < depth / 5)) return null;
  if (schema.example !== undefined && random() < 0.5) return structuredClone(schema.example);
  if (schema.enum) return pick(schema.enum, random);
  const { allOf = [], oneOf, anyOf, ...own } = schema;
  const parts = [
    ...allOf,
    ...[oneOf, anyOf].flatMap((branches) => (branches ? [pick(branches, random)] : [])),
  ];
  if (parts.length > 0) {
    const values = [own, ...parts].map((part) => inner(part, 0.25));
    return isObject(values.at(-1)) ? Object.assign({}, ...values.filter(isObject)) : values.at(-1);
  }
  if (schema.type === "array" || schema.items)
    return Array.from({ length: schema.minItems || Number(depth < 4) }, () => inner(schema.items));
  if (schema.type === "object" || schema.properties) {
    const names = Object.keys(schema.properties ?? {}).filter(() => random() < 0.8 / (1 + depth ** 2));
    if (isObject(schema.additionalProperties) && depth < 4) names.push("other");
    return Object.fromEntries(
      [...names, ...(schema.required ?? [])].map((name) => [
        name,
        inner(schema.properties?.[name] ?? schema.additionalProperties),
      ]),
    );
  }
  if (schema.type === "integer" || schema.type === "number") return schema.minimum ?? schema.maximum ?? 7;
  if (schema.type === "boolean") return random() < 0.5;
  return FORMATS[schema.format] ?? "abc".padEnd(schema.minLength ?? 0, "d").slice(0, schema.maxLength);
}

function faultsOf(value: any): unknown[] {
  if (typeof value === "string") return [7, "", "?! ?!", value.repeat(3).padEnd(6000, "x")];
  if (typeof value === "number") return ["7", value + 0.5, value - 1, -1e6, 1e12];
  if (Array.isArray(value)) return [{}, [], [...value, ...value], Array(200).fill(value[0] ?? 1)];
  return isObject(value) ? [[], "text", {}, { ...value, unheardOf: 1 }] : ["true", 0];
}

/** A copy with one place removed, made null, or given a value of another type or beyond a likely bound. */
export function broken(value: unknown, random: Random): unknown {
  const root = { value: structuredClone(value) };
  const places: [holder: any, key: string][] = [];
  const visit = (holder: any) => {
    for (const [key, inner] of Object.entries(holder)) {
      places.push([holder, key]);
      if (typeof inner === "object" && inner !== null) visit(inner);
    }
  };
  visit(root);
  const [holder, key] = pick(places, random);
  if (holder !== root && !Array.isArray(holder) && random() < 0.2) delete holder[key];
  else holder[key] = pick([null, ...faultsOf(holder[key])], random);
  return root.value;
}
