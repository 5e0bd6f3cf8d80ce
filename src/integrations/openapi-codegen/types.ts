/** What `@openapi-codegen/cli` passes to a config's `to`, as far as we use it. */
export interface CodegenContext {
  openAPIDocument: { info: { title: string } };
  /** Their generators' type for the context leaves it out, but the CLI passes it. */
  outputDir?: string;
}

/** The options of their `generateReactQueryComponents`, and a few of ours. */
export interface SuspenseConfig {
  /** The start of the components file's name, and the first part of every query key. The spec's title by default. */
  filenamePrefix?: string;
  filenameCase?: "snake" | "camel" | "kebab" | "pascal";
  /** Wins over `filenameCase`. */
  formatFilename?: (filename: string) => string;
  /** What `generateSchemaTypes` returned. Without it, we write our own schema types. */
  schemasFiles?: { schemas: string };
  /** Headers that the client adds, so that no call has to. */
  injectedHeaders?: string[];
  /** Has no effect here; accepted so that one object can go to both generators. */
  useEnums?: boolean;
  /** Has no effect here: types are always imported as types. */
  useTypeImports?: boolean;
  /** Whether to write `mocks.ts`. By default, when the app depends on msw. */
  mocks?: boolean;
}
