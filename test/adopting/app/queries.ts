import { queryOptions } from "@tanstack/react-query";
import { type Inventory, type Pet, type PetPage, request, type Status } from "./http";

export const petsQuery = (status: Status) =>
  queryOptions({
    queryFn: () => request<PetPage>(`/pet?status=${status}&limit=5`),
    queryKey: ["pets", "list", status],
    select: (page) => page.items,
  });

export const petQuery = (petId: number) =>
  queryOptions({
    queryFn: () => request<Pet>(`/pet/${petId}`),
    queryKey: ["pets", petId],
  });

export const inventoryQuery = () =>
  queryOptions({
    queryFn: () => request<Inventory>("/store/inventory"),
    queryKey: ["pets", "inventory"],
    staleTime: 10_000,
  });
