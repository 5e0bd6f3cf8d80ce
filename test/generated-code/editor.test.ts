// What an editor shows: hovers, and the errors that a new user meets first. TypeScript 7 has no API for hovers yet.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installed } from "../../scripts/outside.js";
import { root } from "../support/aliases.js";
import { typesDir } from "../support/compiler.js";
import { generated } from "../support/generated.js";

const typescript5 = join(installed("test/tools/typescript5"), "node_modules/typescript");
const ts = createRequire(import.meta.url)(typescript5);

const PET = "{ pathParams: { petId: 1 } }";
/** A use of an export, what its hover says of it, and the type that it shows for the variables. */
const HOVERS = [
  [`fetchGetPetById(${PET})`, "Gets one pet.\n\n`GET /pet/{petId}`", "variables: GetPetByIdVariables,"],
  [`getPetByIdQuery(${PET})`, "Query options for `GET /pet/{petId}`", "variables: GetPetByIdVariables,"],
  [`useGetPetById(${PET})`, "`useQuery` for `GET /pet/{petId}`", "variables: GetPetByIdVariables |"],
  [`useSuspenseGetPetById(${PET})`, "`useSuspenseQuery` for `GET /pet/{petId}`", ": GetPetByIdVariables,"],
  [`useEditPet(${PET})`, "`PATCH /pet/{petId}` saves it", "variables: GetPetByIdVariables,"],
  ["useSuspenseInfiniteListPets()", "`useSuspenseInfiniteQuery` for `GET /pet`", "?: ListPetsVariables |"],
  ["useAddPet()", "Adds a pet.\n\n`useMutation` for `POST /pet`", "AddPetVariables"],
  ["GetPetByIdSkeleton", "Gets one pet.\n\nA skeleton for `GET /pet/{petId}`", "GetPetByIdVariables"],
  ["GetPetByIdBoundary", "A Suspense and error boundary for `GET /pet/{petId}`", "GetPetByIdVariables"],
  // A call also takes a readonly array.
  [
    'fetchFindPetsByStatus({ queryParams: { status: ["sold"] as const } })',
    "`GET /pet/findByStatus`",
    "SendableVariables<FindPetsByStatusVariables>",
  ],
];

const names = HOVERS.map(([use]) => use.replace(/\(.*/, ""));
const source = `import { ${names} } from "./api/index.js";\n${HOVERS.map(([use]) => `void ${use};`).join("\n")}`;
const out = await generated(join(root, "examples/petstore/petstore.yaml"), { files: { "use.ts": source } });

const file = join(out.dir, "use.ts");
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getScriptFileNames: () => [file],
  getScriptVersion: () => "1",
  getScriptSnapshot: (path: string) => ts.ScriptSnapshot.fromString(readFileSync(path, "utf8")),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getCompilationSettings: () => ({
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
    paths: { "openapi-suspense/*": [join(typesDir(), "runtime/*/index.d.ts")] },
  }),
});

test.each(HOVERS)("the hover of %s", (use, doc, variables) => {
  const { documentation, displayParts } = service.getQuickInfoAtPosition(file, source.lastIndexOf(use));
  expect(ts.displayPartsToString(documentation)).toContain(doc);
  expect(ts.displayPartsToString(displayParts)).toContain(variables);
});

test.each([
  ["5", { tsc: join(typescript5, "bin/tsc") }],
  ["7", {}],
])("TypeScript %s names `variables` when a function child lacks them", (_, compiler) => {
  const page = `import { GetPetByIdBoundary } from "./api/index.js";
    export const page = <GetPetByIdBoundary>{({ data }) => data.name}</GetPetByIdBoundary>;`;
  const errors = out.typecheck({ "page.tsx": page }, compiler);
  expect(errors).toContain("Property 'variables' is missing");
  expect(errors).not.toContain("ReactNode");
  expect(errors.match(/error TS/g)).toHaveLength(1);
});
