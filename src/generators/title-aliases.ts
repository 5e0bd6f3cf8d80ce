import { groupBy } from "../model/lists.js";
import { camelCase } from "../model/names.js";
import type { Generator } from "./context.js";
import { CLIENT_EXPORTS, QUERY_EXPORTS, REACT_EXPORTS } from "./runtime-exports.js";

/** An alias with one of these names would hide a global type or an export of the runtime. */
const IN_USE = [CLIENT_EXPORTS, QUERY_EXPORTS, REACT_EXPORTS]
  .flatMap(({ values, types }) => [...values, ...types])
  .concat("Blob", "Date");

const NUMBERED_NAME = /(?<=^(useEdit|fake)?)[A-Za-z][a-z]+\d+/;

/** Exports what is named after a numbered schema by its title too: `Def0` as `Todo`, `useEditDef0` as `useEditTodo`. */
export const generateTitleAliases: Generator = ({ api, files }) => {
  const isFree = (name: string): boolean => api.names.isFree(name) && !IN_USE.includes(name);
  const titles = new Map<string, string>();
  for (const [title, [named, another]] of groupBy(api.schemas, ({ title }) => title))
    if (title && named && !another && isFree(title))
      titles.set(named.name, title).set(camelCase(named.name), camelCase(title));
  if (titles.size === 0) return;

  for (const file of files.values()) {
    if (!/^(schemas|zod|fakes|hooks\/.*)$/.test(file.module)) continue;
    // An enum is a type and a constant of one name.
    const byName = groupBy(file.declarations(), ({ name }) => name);
    for (const [name, declarations] of byName) {
      const alias = name.replace(NUMBERED_NAME, (numbered) => titles.get(numbered) ?? numbered);
      if (byName.has(alias) || !isFree(alias)) continue;
      api.names.claim(alias);
      for (const { doc, keyword } of declarations) file.add(`${doc}export ${keyword} ${alias} = ${name};`);
    }
  }
};
