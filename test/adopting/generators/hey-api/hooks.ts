import { useQuery } from "@tanstack/react-query";
import { getPetByIdOptions, listPetsOptions } from "./theirs/@tanstack/react-query.gen";

export const usePets = () => useQuery(listPetsOptions({ query: { limit: 6 } })).data?.items;

export const usePet = (petId: number) => useQuery(getPetByIdOptions({ path: { petId } })).data;
