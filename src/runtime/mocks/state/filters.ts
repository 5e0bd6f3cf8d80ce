import { isPlain } from "../../placeholder/override.js";
import { keysOf, valueAt } from "../../query/value-at.js";

const SEARCH = /^(q|query|search|searchterm|keywords?)$/;

const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");

/** The values that a field can be asked for by: its own, or the ids and names of what it holds. */
const filterValuesOf = (value: unknown): string[] =>
  [value]
    .flat()
    .flatMap((each) =>
      (isPlain(each) ? [each.id, each.name] : [each]).flatMap((text) => (text == null ? [] : `${text}`)),
    );

/** The fields of a body, and of its `filter`, as query parameters. Operators such as `{ like: "a" }` are left out. */
export function filtersInBody(body: unknown): [name: string, value: unknown][] {
  const objects = [body, valueAt(body, ["filter"]), valueAt(body, ["filters"])].filter(isPlain);
  const isValue = (value: unknown): boolean => value !== null && typeof value !== "object";
  return objects.flatMap((each) => Object.entries(each)).filter(([, value]) => [value].flat().some(isValue));
}

/** Whether a row passes the query parameters that are named like its fields, and a search. Others are ignored. */
export function matchesFilters(
  row: unknown,
  query: [name: string, value: unknown][],
  fields: string[],
): boolean {
  if (!isPlain(row)) return true;
  return query.every(([parameter, value]) => {
    const name = plain(/^filters?\[/.test(parameter) ? (keysOf(parameter)[1] ?? "") : parameter);
    const wanted = filterValuesOf(value);
    const field = fields.find((each) => [plain(each), `${plain(each)}s`, `${plain(each)}id`].includes(name));
    if (field !== undefined)
      return wanted.some(
        (text) => text === "" || text === "all" || filterValuesOf(row[field]).includes(text),
      );
    const sought = wanted.join(" ").toLowerCase();
    return (
      !SEARCH.test(name) ||
      Object.values(row).some((each) => typeof each === "string" && each.toLowerCase().includes(sought))
    );
  });
}
