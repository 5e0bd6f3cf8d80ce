import type { QueryClient } from "@tanstack/react-query";
import { getPetByIdQuery, listPetsQuery, skeletonOptions } from "./api";
import { getGetPetByIdQueryKey, getListPetsQueryKey } from "./theirs/api";

const toData = (data: unknown) => ({ status: 200, data });

export function nameOperations(queryClient: QueryClient, petId: number) {
  queryClient.setQueryDefaults(getListPetsQueryKey(), skeletonOptions(listPetsQuery, { toData }));
  queryClient.setQueryDefaults(getGetPetByIdQueryKey(petId), skeletonOptions(getPetByIdQuery, { toData }));
}
