// Resource names, as in `/v1/{name=shelves/*/books/*}`, hide a collection's path inside one value.
import { PLACEHOLDER } from "../invalidation/path-tree.js";
import type { Operation } from "../types.js";

/** The operation with each name's form written into its path: `/v1/shelves/{shelves}/books/{books}`. */
export function withNamesSpeltOut(operation: Operation): Operation {
  const path = operation.path.replace(PLACEHOLDER, (placeholder) => {
    const form = operation.parameters.find(({ key }) => `{${key}}` === placeholder)?.segments;
    return form && /^[\w-]+\/\*(\/[\w-]+\/\*)*(\/[\w-]+)?$/.test(form)
      ? form.replace(/([\w-]+)\/\*/g, "$1/{$1}")
      : placeholder;
  });
  return path === operation.path ? operation : { ...operation, path };
}

/** What stands before the resource name that a path ends in, such as `/v1/`. */
export function beforeName({ path, parameters }: Operation): string | undefined {
  const [, before, last] = /^([^{]*){([^}]+)}$/.exec(path) ?? [];
  return parameters.some(({ key, segments }) => key === last && segments) ? before : undefined;
}
