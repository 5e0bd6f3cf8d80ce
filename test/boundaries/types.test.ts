import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { spec } from "./spec.js";

const USE = `
import { type QueryClient, queryOptions, skipToken, useInfiniteQuery, useQuery, useSuspenseQuery } from "@tanstack/react-query";
import { BoundaryDefaults } from "openapi-suspense/react";
import * as api from "./api/index.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Wanted>(): <Given>(value: Given, ...proof: Same<Wanted, Given> extends true ? [] : [never]) => null;
const variables = { pathParams: { id: 1 } };

export function useHooks() {
  is<api.Pet[]>()(api.useSuspenseListPets().data);
  is<api.Pet | undefined>()(api.useGetPet(skipToken).data);
  is<string>()(api.useSuspenseGetPet(variables, { select: (pet) => pet.name }).data);
  is<number | undefined>()(api.useListPets(undefined, { select: (pets) => pets.length }).data);
  const { error } = api.useGetPet(variables, { skeleton: { placeholder: { name: "Rex" } } });
  if (error?.status === 404) is<api.Problem>()(error.body);
  // @ts-expect-error the id is required
  api.useSuspenseGetPet();
  // @ts-expect-error the id is required
  api.useGetPet();
  // @ts-expect-error a suspense hook cannot be skipped
  api.useSuspenseGetPet(skipToken);
}

export function useOwnQueries(queryClient: QueryClient) {
  const own = { queryKey: ["pets"], queryFn: async () => ({ status: 200, rows: ["Rex"] }) };
  const described = api.skeletonOptions(api.listPetsQuery, {
    placeholder: { status: "sold" },
    toData: (pets) => ({ status: 200, rows: pets.map((pet) => pet.name) }),
  });
  is<string[] | undefined>()(useQuery({ ...own, ...described, meta: { quiet: true } }).data?.rows);
  is<number>()(useSuspenseQuery(queryOptions({ ...described, ...own, select: (data) => data.status })).data);
  is<api.Pet[]>()(useSuspenseQuery({ ...api.listPetsQuery(), ...api.skeletonOptions(api.listPetsQuery) }).data);
  useInfiniteQuery({ ...own, initialPageParam: 0, getNextPageParam: () => 1, ...api.skeletonOptions(api.listPostsInfiniteQuery) });
  queryClient.setQueryDefaults(["pets"], described);
  queryClient.setQueryDefaults(["pets"], { ...described, staleTime: 1 });
  // @ts-expect-error no such status
  api.skeletonOptions(api.listPetsQuery, { placeholder: { status: "lost" } });
  // @ts-expect-error it takes the function, not its result
  api.skeletonOptions(api.listPetsQuery());
}

export const accepted = [
  <api.ListPetsBoundary count={3} placeholder={{ name: "Rex" }}>{({ data }) => is<api.Pet[]>()(data)}</api.ListPetsBoundary>,
  <api.GetPetBoundary skeleton="view"><p /><p /></api.GetPetBoundary>,
  <api.GetPetBoundary variables={variables} options={{ select: (pet) => pet.name }} keepPrevious>
    {({ data, isPending }) => is<string>()(data) ?? is<boolean>()(isPending)}
  </api.GetPetBoundary>,
  <api.GetPetBoundary
    variables={variables}
    skeleton={<hr />}
    shouldCatch={(error) => error.status === 404}
    onError={(error) => error.message}
    errorFallback={({ error, reset }) => (error.status === 404 ? is<api.Problem>()(error.body) : <p onClick={reset} />)}
  >
    {({ data }) => is<api.Pet>()(data)}
  </api.GetPetBoundary>,
  <api.GetPetBoundary shouldCatch={[TypeError, RangeError]} skeleton="Loading"><p /></api.GetPetBoundary>,
  <api.GetPetSkeleton options={{ select: (pet) => pet.id }}>{({ data }) => is<number>()(data)}</api.GetPetSkeleton>,
  <api.ListPetsSkeleton as="tr" columns={3} />,
  <api.AddPetSkeleton>{({ data }) => is<api.Pet>()(data)}</api.AddPetSkeleton>,
  <api.AddPetBoundary errorFallback={({ error }) => error.status === 422 && error.body.reason}>
    {({ mutate }) => <p onClick={() => mutate({ body: { name: "Rex" } })} />}
  </api.AddPetBoundary>,
  <BoundaryDefaults memory={localStorage} />,
  <BoundaryDefaults memory="local" delay={100} errorFallback={({ error }) => error.status}><p /></BoundaryDefaults>,
];

export const refused = [
  // @ts-expect-error a function child needs the variables
  <api.GetPetBoundary>{() => null}</api.GetPetBoundary>,
  // @ts-expect-error a name is a string
  <api.GetPetSkeleton placeholder={{ name: 1 }} />,
  // @ts-expect-error only a 404 has this body
  <api.GetPetBoundary errorFallback={({ error }) => error.body.reason} />,
];
`;

test("hooks, skeletons and boundaries carry the operation's types", async () => {
  expect((await generated(spec)).typecheck({ "use.tsx": USE })).toBe("");
});
