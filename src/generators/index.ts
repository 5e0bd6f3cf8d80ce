import type { ApiModel } from "../model/types.js";
import { generateApi } from "./api.js";
import { generateBarrel } from "./barrel.js";
import { generateComponents } from "./components.js";
import { Context, type Generator } from "./context.js";
import { generateEdits } from "./edits.js";
import { generateInlineEnums } from "./enums.js";
import { generateFetchers } from "./fetchers.js";
import { generateQueryHooks } from "./hooks.js";
import { generateMocks } from "./mocks.js";
import { generateMutations } from "./mutations.js";
import { generatePaging } from "./paging.js";
import { generateQueries } from "./queries.js";
import { generateSchemas } from "./schemas.js";
import type { GeneratedFile, OutputOptions } from "./types.js";
import { generateZod } from "./zod/index.js";

const FOR_REACT: Generator[] = [
  generateQueries,
  generateQueryHooks,
  generateMutations,
  generatePaging,
  generateEdits,
  generateComponents,
];

// Inline enums get the names that are left. The barrel is last, as it lists the files that the others made.
const generatorsFor = ({ fetchersOnly }: OutputOptions): Generator[] => [
  generateApi,
  generateSchemas,
  generateFetchers,
  ...(fetchersOnly ? [] : FOR_REACT),
  generateMocks,
  generateZod,
  generateInlineEnums,
  generateBarrel,
];

/** The text of every generated file. `client.ts` is not among them: it is a template that the user owns. */
export function generateFiles(api: ApiModel, options: OutputOptions): GeneratedFile[] {
  const context = new Context(api, options);
  for (const generator of generatorsFor(options)) generator(context);
  return [...context.files.values()].map((file) => file.render());
}
