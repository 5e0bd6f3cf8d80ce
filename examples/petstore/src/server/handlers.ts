// The shop's API: the generated mocks over a list in memory.
import { HttpResponse } from "msw";
import type { Invalid, NotFound, Pet, PetStatus } from "../api";
import {
  mockAddPet,
  mockDeletePet,
  mockFindPetsByStatus,
  mockGetInventory,
  mockGetPetById,
  mockListPets,
  mockUpdatePet,
} from "../api/mocks";
import { networkHandler } from "./network";
import { seed } from "./seed";

let pets = seed;
let nextId = seed.length + 1;

const find = (petId: number) => pets.find((pet) => pet.id === petId);
const count = (status: PetStatus) => pets.filter((pet) => pet.status === status).length;

const notFound = (petId: number) =>
  HttpResponse.json<NotFound>({ message: `There is no pet ${petId}.` }, { status: 404 });

function refuse({ id, name }: Pet) {
  const invalid = (message: string) =>
    HttpResponse.json<Invalid>({ field: "name", message }, { status: 422 });
  if (!name.trim()) return invalid("A pet needs a name.");
  if (pets.some((pet) => pet.name === name && pet.id !== id)) return invalid(`We already have a ${name}.`);
  return undefined;
}

export const handlers = [
  networkHandler,

  mockListPets(({ queryParams: { status, cursor, limit = 10 } }) => {
    const rest = pets.filter(
      (pet) => (!status || pet.status === status) && (!cursor || pet.id < Number(cursor)),
    );
    return {
      items: rest.slice(0, limit),
      nextCursor: rest.length > limit ? String(rest[limit - 1].id) : null,
    };
  }),

  mockFindPetsByStatus(({ queryParams }) => pets.filter((pet) => queryParams.status.includes(pet.status))),

  mockGetPetById(({ pathParams: { petId } }) => find(petId) ?? notFound(petId)),

  mockGetInventory(() => ({ available: count("available"), pending: count("pending"), sold: count("sold") })),

  mockAddPet(({ body }) => {
    const pet: Pet = { id: nextId++, species: "dog", status: "available", owner: seed[0].owner, ...body };
    const refusal = refuse(pet);
    if (!refusal) pets = [pet, ...pets];
    return refusal ?? pet;
  }),

  mockUpdatePet(({ pathParams: { petId }, body: { owner, description, ...fields } }) => {
    const old = find(petId);
    if (!old) return notFound(petId);
    const pet: Pet = { ...old, ...fields, owner: { ...old.owner, ...owner } };
    if (description !== undefined) pet.description = description ?? undefined;
    const refusal = refuse(pet);
    if (!refusal) pets = pets.map((other) => (other === old ? pet : other));
    return refusal ?? pet;
  }),

  mockDeletePet(({ pathParams: { petId } }) => {
    if (!find(petId)) return notFound(petId);
    pets = pets.filter((pet) => pet.id !== petId);
    return null;
  }),
];
