import { GenerateError } from "../../diagnostics.js";
import type { Paging } from "../../runtime/query/infinite-paging.js";
import type { PagingOverride } from "../overrides.js";
import { propertiesOf } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import type { Operation, Parameter } from "../types.js";
import type { Clues } from "./clues.js";
import { CURSOR, OFFSET, PAGE } from "./conventions.js";
import { lastItemCursor, nextCursor, selectors } from "./detect.js";

/** The paging that the config asks for. What it leaves out is detected; what it gets wrong is an error. */
export function configuredPaging(read: Operation, clues: Clues, override: PagingOverride): Paging {
  const { style } = override;
  function fail(problem: string): never {
    throw new GenerateError("bad-override", `The config's paging for ${read.key} ${problem}.`);
  }

  function parameterOf(name: string | undefined): Parameter | undefined {
    if (name === undefined) return undefined;
    const known = clues.query.map((parameter) => parameter.name).join(", ") || "none";
    const parameter = clues.query.find((each) => each.name === name);
    return parameter ?? fail(`names the query parameter "${name}", but it has ${known}`);
  }

  /** Only declared fields can be checked: where the spec lists none, any path is taken. */
  function pathOf(dotted: string | undefined): string[] | undefined {
    if (dotted === undefined) return undefined;
    const path: string[] = [];
    let schema: Schema = read.data;
    for (let rest = dotted; rest; rest = rest.slice((path.at(-1) as string).length + 1)) {
      const properties = propertiesOf(schema);
      if (properties.length === 0) return [...path, ...rest.split(".")];
      // A name may hold a dot itself: `@odata.nextLink`.
      const property = properties.find(({ name }) => `${rest}.`.startsWith(`${name}.`));
      if (!property)
        fail(
          `names the field "${dotted}", but there is only ${properties.map(({ name }) => name).join(", ")}`,
        );
      path.push(property.name);
      schema = property.schema;
    }
    return path;
  }

  const named = parameterOf(override.param);
  const size = parameterOf(override.size) ?? clues.size;
  const items = pathOf(override.items) ?? clues.list?.path;
  const next = pathOf(override.next);
  const sizeParam = size?.key;
  if (style === "link")
    return { style, params: (named ? [named] : selectors(clues)).map(({ key }) => key), next, sizeParam };

  const convention = { cursor: CURSOR, page: PAGE, offset: OFFSET }[style];
  const parameter =
    named ??
    clues.parameters(convention)[0] ??
    fail(`needs "param", the query parameter that selects a page`);
  if (style !== "cursor") {
    return {
      ...clues.counting(style, parameter, size),
      items: items ?? fail(`needs "items", the path of the list`),
    };
  }
  const base = { style, params: [parameter.key], more: clues.more, sizeParam };
  const cursor = next ?? nextCursor(clues, parameter)?.path;
  if (cursor) return { ...base, next: cursor };
  return {
    ...base,
    items,
    itemCursor: lastItemCursor(clues) ?? fail(`needs "next", the path of the next cursor`),
  };
}
