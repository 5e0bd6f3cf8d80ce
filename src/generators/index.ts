import type { ApiModel } from "../model/types.js";
import { generateBarrel } from "./barrel.js";
import { Context, type Generator } from "./context.js";
import { generateApi } from "./fetchers/api.js";
import { generateLayouts } from "./fetchers/codecs.js";
import { generateFetchers } from "./fetchers/index.js";
import { generateEdits } from "./hooks/edit-hooks.js";
import { generatePaging } from "./hooks/infinite-hooks.js";
import { generateMutations } from "./hooks/mutation-hooks.js";
import { generateQueryHooks } from "./hooks/query-hooks.js";
import { generateQueries } from "./hooks/query-options.js";
import { generateFakes } from "./mocks/fakes.js";
import { generateMocks } from "./mocks/index.js";
import { generateInlineEnums } from "./schemas/enums.js";
import { generateSchemas } from "./schemas/index.js";
import { generateComponents } from "./skeletons/components.js";
import { generateTitleAliases } from "./title-aliases.js";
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

// Inline enums and titles get the names that are left. The barrel is last, as it lists the files that the others made.
const generatorsFor = ({ fetchersOnly }: OutputOptions): Generator[] => [
  generateApi,
  generateSchemas,
  generateFetchers,
  ...(fetchersOnly ? [] : FOR_REACT),
  generateMocks,
  generateFakes,
  generateLayouts,
  generateZod,
  generateInlineEnums,
  generateTitleAliases,
  generateBarrel,
];

/** The text of every generated file. `client.ts` is not among them: it is a template that the user owns. */
export function generateFiles(api: ApiModel, options: OutputOptions): GeneratedFile[] {
  const context = new Context(api, options);
  for (const generator of generatorsFor(options)) generator(context);
  return [...context.files.values()].map((file) => file.render());
}
