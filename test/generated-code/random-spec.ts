// Specs whose few schemas refer to one another at random, through every keyword that can hold a schema.
import { content, integer, operation, parameter, ref, spec, string } from "../support/specs.js";

const NAMES = ["A", "B", "C", "D"];
/** Few, so that the members of an `allOf` or a union often share one. Inference knows most of them. */
const FIELDS = ["id", "kind", "items", "data", "next", "name"];
const LEAVES = [
  string,
  integer,
  { type: "boolean" },
  { type: "null" },
  { type: "string", format: "date-time" },
  { type: "integer", format: "int64" },
  { type: "string", format: "binary" },
  { enum: ["a", "b"] },
  { const: "a" },
  { type: "object" },
  {},
  false,
  { $dynamicRef: "#item" },
];

/** Numbers from 0 up to 1, the same ones for the same seed. */
function randomNumbers(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 0) / 2 ** 32;
  };
}

export function randomSpec(seed: number) {
  const random = randomNumbers(seed);
  const pick = <T>(choices: T[]): T => choices[Math.floor(random() * choices.length)];
  const some = <T>(make: () => T): T[] => Array.from({ length: pick([1, 2, 2, 3]) }, make);
  const sometimes = (keywords: object, chance = 0.15) => (random() < chance ? keywords : {});
  const names = NAMES.slice(0, pick([1, 2, 3, 4]));
  /** The places of the schemas so far, as a reference may also point into a named schema. */
  const places: string[] = [];

  function schemaAt(place: string, depth: number): unknown {
    if (depth === 0 || (depth < 3 && random() < 0.45)) {
      if (random() < 0.4) return pick(LEAVES);
      return random() < 0.15 ? { $ref: pick(places) } : ref(pick(names));
    }
    places.push(place);
    const inner = (step: string) => schemaAt(`${place}/${step}`, depth - 1);
    const members = (keyword: string) => ({
      [keyword]: some(() => 0).map((_, index) => inner(`${keyword}/${index}`)),
    });
    const object = () => {
      const fields = [...new Set(some(() => pick(FIELDS)))];
      return {
        type: pick(["object", "object", ["object", "null"]]),
        properties: Object.fromEntries(fields.map((name) => [name, inner(`properties/${name}`)])),
        required: [...new Set([...fields, pick(FIELDS)])].filter(() => random() < 0.4),
      };
    };
    const size = (keyword: string) => sometimes({ [keyword]: pick([1, 2]) }, 0.3);
    const kinds = [
      object,
      object,
      () => ({ type: "array", items: inner("items"), ...size("minItems") }),
      () => ({ ...members("prefixItems"), items: inner("items"), ...size("minItems") }),
      () => ({ additionalProperties: inner("additionalProperties"), ...size("minProperties") }),
      () => ({ ...object(), additionalProperties: inner("additionalProperties") }),
      () => ({ patternProperties: { x: inner("patternProperties/x") }, ...size("minProperties") }),
      () => ({ ...object(), type: ["array", "object", "string"], items: inner("items") }),
      () => ({ type: "array", items: [inner("items/0"), string], additionalItems: inner("additionalItems") }),
      () => ({
        ...ref(pick(names)),
        $defs: { item: { $dynamicAnchor: "item", anyOf: [inner("$defs/item/anyOf/0")] } },
      }),
      () => members("oneOf"),
      () => members("anyOf"),
      () => members("allOf"),
      () => ({ ...object(), ...members(pick(["oneOf", "anyOf", "allOf"])) }),
      () => ({ ...object(), ...ref(pick(names)) }),
      () => ({ ...object(), [pick(["not", "then", "unevaluatedProperties"])]: ref(pick(names)) }),
    ];
    const mapping = sometimes({ mapping: { a: pick(names), b: pick(names) } }, 0.5);
    return {
      ...pick(kinds)(),
      ...sometimes({ discriminator: { propertyName: "kind", ...mapping } }),
      ...sometimes({ [pick(["nullable", "readOnly", "writeOnly", "uniqueItems"])]: true }),
      ...sometimes({ $dynamicAnchor: "item", default: null }),
      ...sometimes({ example: pick([{ data: { items: [] } }, [[]], "a"]) }),
    };
  }

  const schemas = Object.fromEntries(names.map((name) => [name, schemaAt(ref(name).$ref, 3)]));
  // Each schema is listed, read, sent in several ways and thrown, so that every kind of inference looks at it.
  const paths = names.flatMap((name) => {
    const schema = ref(name);
    const sending = (...types: string[]) => ({ requestBody: content(schema, pick(types)) });
    const query = [parameter("page", "query", integer), parameter("filter", "query", schema)];
    const list = { get: operation(`list${name}`, { type: "array", items: schema }, { parameters: query }) };
    const forms = ["application/json", "multipart/form-data", "application/x-www-form-urlencoded"];
    const item = {
      parameters: [parameter("id", "path", integer)],
      get: { operationId: `get${name}`, responses: { 200: content(schema), 404: content(schema) } },
      put: operation(`put${name}`, schema, sending("application/json")),
      patch: operation(`patch${name}`, schema, sending("application/json", "application/merge-patch+json")),
    };
    return [
      [`/${name}s`, { ...list, post: operation(`add${name}`, schema, sending(...forms)) }],
      [`/${name}s/{id}`, item],
    ];
  });
  return spec(Object.fromEntries(paths), schemas);
}
