// @vitest-environment happy-dom
// An app that was written for generateReactQueryComponents changes that one line of its config.
import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { act, cleanup, renderHook, waitFor } from "@testing-library/react";
import { HttpResponse, http } from "msw";
import { setupServer } from "msw/node";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { TrackedBoundary } from "../../src/runtime/react/index.js";
import { root } from "../support/aliases.js";
import { codegenProject } from "./project.js";

const CALL_SITES = `import { skipToken, useQuery } from "@tanstack/react-query";
import {
  fetchGetPetById, get2FaStatusQuery, useAddPet, useGetPetById, useListOwners, usePetsListAll, useSearchPets,
  useSuspenseGetPetById, useTouchPet,
  type GetPetByIdError, type GetPetByIdPathParams, type GetPetByIdVariables, type PetsListAllHeaders,
  type PetsListAllQueryParams, type PetsListAllResponse, type SearchPetsRequestBody, type ListOwnersVariables,
} from "./api/petstoreComponents";
import { Status, type Animal } from "./api/petstoreSchemas";

const pathParams: GetPetByIdPathParams = { petId: 7 };
const variables: GetPetByIdVariables = { pathParams };
const queryParams: PetsListAllQueryParams = { page_size: 2 };
const body: SearchPetsRequestBody = { name: "Rex" };
export type Others = [GetPetByIdError, PetsListAllHeaders, ListOwnersVariables];

export const load = (signal: AbortSignal): Promise<Animal> => fetchGetPetById(variables, signal);
export const usePet = (petId?: number): Status | undefined =>
  useGetPetById(petId ? { pathParams: { petId } } : skipToken, { staleTime: 1000 }).data?.status;
export const useName = (): string => useSuspenseGetPetById<string>(variables, { select: (pet) => pet.name }).data;
export const useList = (): PetsListAllResponse | undefined => usePetsListAll({ queryParams }).data;
export const useSearch = () => [useSearchPets({ body }).data?.[0]?.name, useSearchPets({}).data?.[0]?.name];
export const useTotal = (workspaceId: string) => useListOwners({ pathParams: { workspaceId } }).data?.total;
export const useOn = () => useQuery(get2FaStatusQuery({})).data?.on;
export function useWrites() {
  const [add, touch] = [useAddPet({ onSuccess: (pet) => pet.name }), useTouchPet()];
  return async () => [await add.mutateAsync({ body: { name: "Tom", status: Status.Sold } }), await touch.mutateAsync(variables)];
}
`;

const config = (generator: string) => `
  let openAPIDocument = renameComponent({
    openAPIDocument: context.openAPIDocument, from: "#/components/schemas/pet_record", to: "#/components/schemas/animal",
  });
  openAPIDocument = addPathParam({
    openAPIDocument, pathParam: "workspace_id", required: false, condition: (path) => path === "/owners",
  });
  openAPIDocument = forceReactQueryComponent({ openAPIDocument, operationId: "searchPets", component: "useQuery" });
  context.openAPIDocument = forceReactQueryComponent({ openAPIDocument, operationId: "touchPet", component: "useMutate" });
  const filenamePrefix = "petstore";
  const { schemasFiles } = await generateSchemaTypes(context, { filenamePrefix, useEnums: true });
  await ${generator}(context, { filenamePrefix, schemasFiles, injectedHeaders: ["X-Tenant"] });`;

const rex = { name: "Rex", status: "sold" };
let requests: string[] = [];
const server = setupServer(
  http.all("http://127.0.0.1/*", async ({ request }) => {
    const { pathname, search } = new URL(request.url);
    requests.push(`${request.method} ${pathname}${search} ${await request.text()}`.trim());
    if (pathname.endsWith("owners")) return HttpResponse.json({ total: pathname.length });
    if (pathname.endsWith("2fa")) return HttpResponse.json({ on: true });
    return HttpResponse.json(search || pathname.endsWith("search") ? [rex] : rex);
  }),
);

let app: Awaited<ReturnType<typeof codegenProject>>;
let errorsBefore: string;
let theirNames: unknown[];
let output: string;
let copy: string;
let calls: any;

beforeAll(async () => {
  app = await codegenProject({ "src/calls.ts": CALL_SITES });
  await app.codegen(config("generateReactQueryComponents"));
  errorsBefore = await app.typecheck();
  const exported = app
    .read("src/api/petstoreComponents.ts")
    .matchAll(/^export (?:const|type|function) (\w+)/gm);
  theirNames = [...new Set([...exported].map(([, name]) => name))];
  output = await app.codegen(config("generateSuspense"));

  // Inside the checkout, the app shares the test's React.
  mkdirSync(join(root, "test/.output"), { recursive: true });
  copy = mkdtempSync(join(root, "test/.output/codegen-"));
  cpSync(join(app.dir, "src"), copy, { recursive: true });
  calls = await import(/* @vite-ignore */ join(copy, "calls.ts"));
  const { client } = await import(/* @vite-ignore */ join(copy, "api/client.ts"));
  client.configure({
    baseUrl: (url: string, _operation: unknown, { pathParams }: any) =>
      pathParams?.workspaceId ? `${url}/${pathParams.workspaceId}` : url,
  });
  (window as any).happyDOM.setURL("http://127.0.0.1/");
  server.listen({ onUnhandledRequest: "error" });
});

afterEach(() => {
  cleanup();
  requests = [];
});

afterAll(() => {
  server.close();
  app?.remove();
  if (copy) rmSync(copy, { recursive: true });
});

function run(hook: (props: any) => any) {
  const client = new QueryClient();
  const wrapper = ({ children }: any) => (
    <QueryClientProvider client={client}>
      <TrackedBoundary id="test" kind="suspense">
        {children}
      </TrackedBoundary>
    </QueryClientProvider>
  );
  return act(async () => renderHook(hook, { wrapper }));
}

test("the call sites compile before the switch and after it, and every name that they export is there", async () => {
  // Their own output does not compile against this TanStack Query, so only the call sites count before.
  expect(errorsBefore).not.toContain("calls.ts");
  expect(theirNames).toContain("useSuspenseGetPetById");
  app.write({ "src/names.ts": `export type { ${theirNames} } from "./api/petstoreComponents";` });
  // What is left is in their context file, which was wrong before and is now unused.
  expect(errorsBefore).toContain(await app.typecheck());
  for (const name of ["Context", "Fetcher", "Utils"]) rmSync(join(app.dir, `src/api/petstore${name}.ts`));
  expect(await app.typecheck()).toBe("");
});

test("the switch says where auth goes, and warns of nothing else", () => {
  expect(output.trim().split("\n")).toEqual([
    expect.stringMatching(/petstoreFetcher\.ts.*auth to client\.ts/),
  ]);
});

test("a fetcher takes a camel-cased path parameter and a signal", async () => {
  expect(await calls.load(new AbortController().signal)).toEqual(rex);
  expect(requests).toEqual(["GET /v1/pets/7"]);
});

test("skipToken holds a plain hook back", async () => {
  const { result, rerender } = await run(calls.usePet);
  expect(result.current).toBeUndefined();
  rerender(3);
  await waitFor(() => expect(result.current).toBe("sold"));
  expect(requests).toEqual(["GET /v1/pets/3"]);
});

test.each([
  ["useName", "Rex", ["GET /v1/pets/7"]],
  ["useList", [rex], ["GET /v1/pets?page_size=2"]],
  ["useOn", true, ["GET /v1/2fa"]],
  ["useSearch", ["Rex", "Rex"], ["POST /v1/search", 'POST /v1/search {"name":"Rex"}']],
])("%s reads", async (name, data, sent) => {
  const { result } = await run(calls[name]);
  await waitFor(() => expect(result.current).toEqual(data));
  expect(requests.sort()).toEqual(sent);
});

test("an added path parameter reaches the client, and keeps cache entries apart", async () => {
  const { result } = await run(() => [calls.useTotal("a"), calls.useTotal("bb")]);
  await waitFor(() => expect(result.current).toEqual(["/v1/a/owners".length, "/v1/bb/owners".length]));
});

test("mutations write, a forced GET among them", async () => {
  const { result } = await run(calls.useWrites);
  expect(await act(() => result.current())).toEqual([rex, rex]);
  expect(requests).toEqual(['POST /v1/pets {"name":"Tom","status":"sold"}', "GET /v1/pets/7/touch"]);
});
