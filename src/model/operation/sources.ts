import { isObject, METHODS } from "../../spec/types.js";
import type { OperationSource } from "../options.js";
import { asList, asObject, asText, childPointer, type Located, type Resolver } from "../resolver.js";

export interface FoundOperation extends OperationSource {
  item: Located;
  operation: Located;
}

/** Every operation under `paths`, in the spec's order. Webhooks and callbacks are calls the API makes itself. */
export function findOperations(resolver: Resolver): FoundOperation[] {
  const found: FoundOperation[] = [];
  const { paths, "x-ms-paths": overloads } = resolver.document;
  for (const [section, items] of [
    ["#/paths", paths],
    ["#/x-ms-paths", overloads],
  ] as const) {
    for (const [path, value] of Object.entries(asObject(items))) {
      const item = path.startsWith("x-") ? undefined : resolver.follow(value, childPointer(section, path));
      if (!item) continue;
      const add = (method: string, declared: unknown, at: string): void => {
        if (!isObject(declared)) resolver.warn("invalid-operation", "This operation is not an object.", at);
        const operation = resolver.follow(declared, at) ?? { node: {}, at };
        const { operationId, tags } = operation.node;
        found.push({
          key: `${method} ${path}`,
          method,
          path,
          operationId: typeof operationId === "number" ? String(operationId) : asText(operationId),
          tags: typeof tags === "string" ? [tags] : asList(tags).map(String),
          raw: operation.node,
          item,
          operation,
        });
      };
      for (const [key, declared] of Object.entries(item.node)) {
        if (METHODS.has(key.toLowerCase())) add(key.toUpperCase(), declared, `${item.at}/${key}`);
      }
      for (const [method, declared] of Object.entries(asObject(item.node.additionalOperations))) {
        add(method.toUpperCase(), declared, childPointer(`${item.at}/additionalOperations`, method));
      }
    }
  }
  return found;
}
