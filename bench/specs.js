import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dump } from "js-yaml";
import { WORK } from "./tools.js";

function saved(name, text) {
  mkdirSync(WORK, { recursive: true });
  writeFileSync(join(WORK, name), text);
  return join(WORK, name);
}

export const asYaml = (path) =>
  saved("spec.yaml", dump(JSON.parse(readFileSync(path, "utf8")), { noRefs: true }));

/** A spec with `times` copies of every path and component, each under names of its own. */
export function multiplied(path, times) {
  const text = JSON.stringify(JSON.parse(readFileSync(path, "utf8")));
  const result = { ...JSON.parse(text), paths: {}, components: {}, "x-webhooks": undefined };
  for (let copy = 0; copy < times; copy++) {
    const renamed = text
      .replace(/("\$ref":"#\/components\/\w+\/)/g, `$1c${copy}-`)
      .replace(/("operationId":")/g, `$1c${copy}-`);
    const { paths, components } = JSON.parse(renamed);
    for (const [route, item] of Object.entries(paths)) result.paths[`/c${copy}${route}`] = item;
    for (const [section, entries] of Object.entries(components)) {
      result.components[section] ??= {};
      const prefix = section === "securitySchemes" ? "" : `c${copy}-`;
      for (const [name, value] of Object.entries(entries)) result.components[section][prefix + name] = value;
    }
  }
  return saved(`times-${times}.json`, JSON.stringify(result));
}
