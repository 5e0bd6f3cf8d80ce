import Case from "case";
import { quote } from "../../generators/source/escape.js";
import { SourceFile } from "../../generators/source/source-file.js";
import type { GeneratedFile, OutputOptions } from "../../generators/types.js";
import type { ApiModel, Operation } from "../../model/types.js";
import { codegenQueryName } from "./naming.js";

/** Tells this file from our others, and so one namespace's output from another's. */
export const COMPONENTS_NOTE =
  "// Everything in index.ts, also under the names that @openapi-codegen gives it.";

const PARTS = [
  ["PathParams", "pathParams", "path"],
  ["QueryParams", "queryParams", "query"],
  ["Headers", "headers", "header"],
] as const;

const isIdentifier = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

/** The name in @openapi-codegen and ours, for each export that both generate. */
function sharedNames(
  { names, kind }: Operation,
  id: string,
): [theirs: string, ours: string, prefix?: "type "][] {
  const pascal = Case.pascal(id);
  const readNames: [string, string][] = [
    [codegenQueryName(id), names.query],
    [`useSuspense${pascal}`, names.suspenseHook],
  ];
  return [
    [`fetch${pascal}`, names.fetcher],
    [`use${pascal}`, names.hook],
    ...(kind === "read" ? readNames : []),
    [Case.pascal(`${id}Variables`), names.variables, "type "],
    [Case.pascal(`${id}Response`), names.response, "type "],
    [Case.pascal(`${id}Error`), names.error, "type "],
  ];
}

/** The parts of `variables` that they export as types of their own, each with its key. */
function partTypes({ parameters, body }: Operation, id: string): [name: string, key: string][] {
  const types = PARTS.filter(([, , location]) =>
    parameters.some((parameter) => parameter.in === location),
  ).map(([suffix, key]): [string, string] => [Case.pascal(`${id}${suffix}`), key]);
  return body ? [...types, [Case.pascal(`${id}RequestBody`), "body"]] : types;
}

/** Replaces the `…Components.ts` of @openapi-codegen, which is where call sites import from. */
export function componentsFile(api: ApiModel, module: string, options: OutputOptions): GeneratedFile {
  const file = new SourceFile(module, options);
  const index = file.specifier("./index");
  const lines = [COMPONENTS_NOTE, `export * from ${index};`];
  const reads: string[] = [];
  const taken = new Set<string>();
  // A name exported here hides the same name from `export *`, where it may be a schema's.
  const claim = (name: string): boolean => isIdentifier(name) && !taken.has(name) && Boolean(taken.add(name));

  for (const operation of api.operations) {
    if (operation.operationId === undefined) continue;
    const id = Case.camel(operation.operationId);
    const variables = (): string =>
      `${file.useTypeNamespace("$api", "./index")}.${operation.names.variables}`;
    for (const [theirs, ours, prefix = ""] of sharedNames(operation, id)) {
      if (claim(theirs) && theirs !== ours)
        lines.push(`export ${prefix}{ ${ours} as ${theirs} } from ${index};`);
    }
    for (const [name, key] of partTypes(operation, id)) {
      if (claim(name)) lines.push(`export type ${name} = NonNullable<${variables()}["${key}"]>;`);
    }
    if (operation.kind !== "read") continue;
    const skip = file.useType("SkipToken", "@tanstack/react-query");
    reads.push(
      `{ path: ${quote(operation.path)}; operationId: ${quote(id)}; variables: ${variables()} | ${skip} }`,
    );
  }
  file.add(lines.join("\n"));
  // Their context file imports it, and has to compile for as long as it is kept.
  const members = reads.length > 0 ? reads : ["{ path: string; operationId: never; variables: unknown }"];
  file.add(`export type QueryOperation =\n  | ${members.join("\n  | ")};`);
  return file.render();
}
