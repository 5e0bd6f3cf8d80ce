import { useGetPetById, useListPets } from "./theirs/api";

export const usePets = () => useListPets({ limit: 6 }).data?.data.items;

export function usePet(petId: number) {
  const { data: response } = useGetPetById(petId);
  return response?.status === 200 ? response.data : undefined;
}
