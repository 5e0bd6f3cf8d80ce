import { valueAt } from "../pointer.js";
import { isObject, type JsonObject } from "../types.js";

/** The key under which the upgraded document keeps the Swagger parts that a schema's `$ref` points into. */
export const ORIGINALS = "x-swagger";

const CHILDREN = ["items", "additionalProperties", "not", "allOf", "anyOf", "oneOf"];

/** Upgrades schemas in place, each once, with all that they refer to. */
export class SchemaUpgrader {
  /** Whether any reference now points into `ORIGINALS`. */
  usesOriginals = false;
  private readonly swagger: JsonObject;
  private readonly seen = new Set<object>();

  constructor(swagger: JsonObject) {
    this.swagger = swagger;
  }

  upgrade(root: unknown): unknown {
    // A list and not recursion: a chain of references can be thousands long.
    const pending = [root];
    while (pending.length > 0) {
      const schema = pending.pop();
      if (Array.isArray(schema)) for (const item of schema) pending.push(item);
      if (!isObject(schema) || this.seen.has(schema)) continue;
      this.seen.add(schema);
      const follow = (ref: unknown): unknown => {
        if (typeof ref !== "string" || !ref.startsWith("#/")) return ref;
        pending.push(valueAt(this.swagger, ref.slice(1)));
        return this.rewriteRef(ref);
      };
      if ("$ref" in schema) schema.$ref = follow(schema.$ref);
      upgradeKeywords(schema);
      const mapping = isObject(schema.discriminator) && schema.discriminator.mapping;
      if (isObject(mapping)) for (const [tag, ref] of Object.entries(mapping)) mapping[tag] = follow(ref);
      for (const key of CHILDREN) if (schema[key]) pending.push(schema[key]);
      if (isObject(schema.properties)) pending.push(Object.values(schema.properties));
    }
    return root;
  }

  private rewriteRef(ref: string): string {
    if (ref.startsWith("#/definitions/")) return `#/components/schemas/${ref.slice("#/definitions/".length)}`;
    if (!/^#\/(?:paths|parameters|responses)\//.test(ref)) return ref;
    this.usesOriginals = true;
    return `#/${ORIGINALS}${ref.slice(1)}`;
  }
}

function upgradeKeywords(schema: JsonObject): void {
  if (schema.type === "file") Object.assign(schema, { type: "string", format: "binary" });
  if (schema["x-nullable"] === true) schema.nullable = true;
  if (schema["x-deprecated"] === true) schema.deprecated = true;
  if (typeof schema.discriminator === "string") schema.discriminator = { propertyName: schema.discriminator };
}
