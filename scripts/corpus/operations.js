const METHOD = /^(get|put|post|delete|options|head|patch|trace|query)$/;

function follow(document, item) {
  if (!item?.$ref?.startsWith("#/")) return item;
  const keys = item.$ref.split("/").slice(1);
  const decode = (key) => decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~");
  return {
    ...follow(
      document,
      keys.reduce((node, key) => node?.[decode(key)], document),
    ),
    ...item,
  };
}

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
    .flatMap(({ text }) => text.match(/^export const .* create(Query|Mutation)Boundary\(/gm) ?? []).length;
