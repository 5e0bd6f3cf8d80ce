import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { PETSTORE } from "./support.js";

const USE = `
import { type QueryClient, type UseMutationResult, useInfiniteQuery } from "@tanstack/react-query";
import * as api from "./api/index.js";

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Want>(): <Got>(value: Got, ...same: Equal<Got, Want> extends true ? [] : [never]) => void;
declare const queryClient: QueryClient;
const variables = { pathParams: { petId: 1 } };

const add = api.useAddPet({
  onMutate: () => ({ at: 1 }),
  onSuccess: (pet, _variables, context) => [is<api.Pet>()(pet), context?.at.toFixed()],
  invalidates: (pet) => [api.getInventoryQuery, api.getPetByIdQuery({ pathParams: { petId: pet.id } })],
});
add satisfies UseMutationResult<api.Pet, api.AddPetError, api.AddPetVariables>;
add.mutate({ body: { name: "Rex" } }, { invalidates: false, onSuccess: (pet) => is<api.Pet>()(pet) });
if (add.error?.status === 422) is<string>()(add.error.body.field);
// @ts-expect-error the body is required
add.mutate();

api.useEditPet(variables)((pet) => ({ ...pet, name: "Rex" }));
api.useEditPet(variables, { path: "owner.city" })((city) => (is<string>()(city), city));
api.useEditPet(variables, { path: "description" })(undefined);
api.useEditPet(variables, { path: "status", write: (pet) => ({ headers: { "If-Match": pet.name } }) })("sold");
// @ts-expect-error not a status
api.useEditPet(variables, { path: "status" })("lost");
// @ts-expect-error not a path
api.useEditPet(variables, { path: "owner.town" });
// @ts-expect-error the id is required
api.useEditPet();

is<api.PetPage[]>()(api.useSuspenseInfiniteListPets().data.pages);
is<number>()(api.useSuspenseInfiniteListPets({}, { select: (data) => data.pages.length }).data);
is<api.PetPage[] | undefined>()(useInfiniteQuery(api.listPetsInfiniteQuery()).data?.pages);
is<api.PetPage[]>()((await queryClient.infiniteQuery(api.listPetsInfiniteQuery())).pages);
`;

test("mutation, edit and infinite hooks are typed", async () => {
  expect((await generated(PETSTORE)).typecheck({ "use.ts": USE })).toBe("");
});
