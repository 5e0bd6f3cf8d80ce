import { existsSync } from "node:fs";
import { join } from "node:path";
import { GenerateError } from "../../diagnostics.js";
import { generateFiles } from "../../generators/index.js";
import { formatWarning } from "../../output/warnings.js";
import { loadJob, runPipeline } from "../../pipeline.js";
import { componentsFile } from "./components-file.js";
import { externalTypes } from "./external-types.js";
import { modelOptions, relaxVariables } from "./model.js";
import { codegenFileName } from "./naming.js";
import { assertFolderNotShared, replaceCodegenFile } from "./takeover.js";
import type { CodegenContext, SuspenseConfig } from "./types.js";

const warn = (message: string): void => console.warn(`openapi-suspense: ${message}`);

/** A generator for `@openapi-codegen/cli` that takes the place of `generateReactQueryComponents`. */
export async function generateSuspense(context: CodegenContext, config: SuspenseConfig = {}): Promise<void> {
  if (context.outputDir === undefined) {
    throw new GenerateError(
      "usage",
      "generateSuspense got a context with no outputDir. Update @openapi-codegen/cli, or pass { ...context, outputDir }.",
    );
  }
  // Joined, as their CLI does, so that our files land beside theirs even when the path starts with a slash.
  const dir = join(process.cwd(), context.outputDir);
  const { title } = context.openAPIDocument.info;
  const components = codegenFileName(config, title, "components");
  const fetcher = `${codegenFileName(config, title, "fetcher")}.ts`;
  const isSwitching = existsSync(join(dir, fetcher)) && !existsSync(join(dir, "client.ts"));
  assertFolderNotShared(dir, `${components}.ts`);

  const job = { input: context.openAPIDocument, output: dir, root: process.cwd(), mocks: config.mocks };
  // Before their file is moved, so that it stays while other files are downloaded.
  const loaded = await loadJob(job, {});
  const { warnings } = await replaceCodegenFile(join(dir, `${components}.ts`), async () => {
    const plan = await runPipeline(job, {
      loaded,
      model: modelOptions(config.filenamePrefix || undefined),
      output: { externalTypes: config.schemasFiles && externalTypes(dir, config.schemasFiles.schemas) },
      generate(api, options) {
        relaxVariables(api, config.injectedHeaders ?? []);
        return [...generateFiles(api, options), componentsFile(api, components, options)];
      },
    });
    plan.write();
    return plan.result;
  });

  for (const warning of warnings) warn(formatWarning(warning));
  if (isSwitching) {
    warn(
      `requests no longer go through ${fetcher} or its context. Move their base URL and auth to client.ts, ` +
        "and replace each queryKeyFn(…) with the operation's …Query(variables).queryKey.",
    );
  }
}
