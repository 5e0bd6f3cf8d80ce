// The shop's API: the generated back end, and in front of it the two things that a spec cannot say.
import { getResponse, HttpResponse, http } from "msw";
import { client, fetchFindPetsByStatus, type Invalid, type PetPatch, PetStatus } from "../api";
import { mockGetInventory, statefulHandlers } from "../api/mocks";
import { networkHandler } from "./network";
import { seed } from "./seed";

const backEnd = statefulHandlers({ "/pet": seed });

/** Asks the back end itself, with no network between. */
const direct = client.extend({
  fetch: async (url, init) => (await getResponse(backEnd, new Request(url, init))) ?? HttpResponse.error(),
});
const petsThatAre = (...status: PetStatus[]) =>
  fetchFindPetsByStatus({ queryParams: { status } }, { client: direct });

const inventory = mockGetInventory(async () => {
  const count = async (status: PetStatus) => (await petsThatAre(status)).length;
  return { available: await count("available"), pending: await count("pending"), sold: await count("sold") };
});

/** Refuses a name that is blank or taken. Returning nothing passes the request on. */
const nameRules = http.all<{ petId?: string }, PetPatch>("/api/pet/:petId?", async ({ request, params }) => {
  const { name } = /^(POST|PATCH)$/.test(request.method) ? await request.clone().json() : {};
  if (name === undefined) return undefined;
  const invalid = (message: string) =>
    HttpResponse.json<Invalid>({ field: "name", message }, { status: 422 });
  if (!name.trim()) return invalid("A pet needs a name.");
  const pets = await petsThatAre(...Object.values(PetStatus));
  const isTaken = pets.some((pet) => pet.name === name && String(pet.id) !== params.petId);
  return isTaken ? invalid(`We already have a ${name}.`) : undefined;
});

export const handlers = [networkHandler, inventory, nameRules, ...backEnd];
