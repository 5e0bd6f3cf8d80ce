import type { QueryClient } from "@tanstack/react-query";
import { getPetByIdQuery, listPetsQuery, skeletonOptions } from "./api";

export function nameOperations(queryClient: QueryClient, _petId: number) {
  queryClient.setQueryDefaults([{ _id: "listPets" }], skeletonOptions(listPetsQuery));
  queryClient.setQueryDefaults([{ _id: "getPetById" }], skeletonOptions(getPetByIdQuery));
}
