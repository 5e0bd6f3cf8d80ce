const METHOD = /^(get|put|post|delete|options|head|patch|trace|query)$/;

const decode = (key) => decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~");

export const valueAt = (document, pointer) =>
  pointer
    .split("/")
    .slice(1)
    .reduce((node, key) => node?.[decode(key)], document);

const follow = (document, item) =>
  item?.$ref?.startsWith("#/") ? { ...follow(document, valueAt(document, item.$ref)), ...item } : item;

/** How many operations a spec declares, counted without the generator's help. */
export function countOperations(document) {
  return Object.entries({ ...document.paths, ...document["x-ms-paths"] })
    .filter(([path]) => !path.startsWith("x-"))
    .map(([, item]) => follow(document, item) ?? {})
    .flatMap((item) => [
      ...Object.keys(item).filter((key) => METHOD.test(key)),
      ...Object.keys(item.additionalOperations ?? {}),
    ]).length;
}

/** How many operations the output has, counted by the last thing emitted for each: its boundary. */
export const countEmitted = (files) =>
  files
    .filter(({ path }) => path.startsWith("components/"))
    .flatMap(({ text }) => text.match(/\bcreate(Query|Mutation)Boundary\(/g) ?? []).length;
