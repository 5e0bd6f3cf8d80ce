import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Case from "case";
import type { OutputOptions } from "../../generators/types.js";

/** Points our schema types at those that `generateSchemaTypes` wrote. We emit any that their file lacks. */
export function externalTypes(dir: string, module: string): OutputOptions["externalTypes"] {
  const path = join(dir, `${module}.ts`);
  // They write no file for a spec with no schemas.
  if (!existsSync(path)) return undefined;
  const declarations = readFileSync(path, "utf8").matchAll(/^export (?:type|enum) ([^\s=<{]+)/gm);
  const exported = new Set([...declarations].map(([, name]) => name));
  return {
    module,
    nameOf({ component }) {
      const name = component && Case.pascal(component);
      return name && exported.has(name) ? name : undefined;
    },
  };
}
