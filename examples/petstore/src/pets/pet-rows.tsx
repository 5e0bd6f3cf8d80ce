import { noop, useQueryClient } from "@tanstack/react-query";
import { useIsSkeleton } from "openapi-suspense/react";
import { getPetByIdQuery, type PetStatus, useSuspenseInfiniteListPets } from "../api";
import { PetRow } from "./pet-table";

interface Props {
  status: PetStatus | undefined;
  selected: number | undefined;
  onSelect: (petId: number) => void;
}

export function PetRows({ status, selected, onSelect }: Props) {
  const queryClient = useQueryClient();
  const isSkeleton = useIsSkeleton();
  const list = useSuspenseInfiniteListPets({ queryParams: { status, limit: 8 } });
  const pets = list.data.pages.flatMap((page) => page.items);
  const more = list.isFetchNextPageError ? "That failed. Try again" : "Show more";

  return (
    <>
      {pets.map((pet) => {
        const prefetch = () =>
          queryClient.query(getPetByIdQuery({ pathParams: { petId: pet.id } })).catch(noop);
        const link = {
          "aria-current": !isSkeleton && pet.id === selected,
          onClick: () => onSelect(pet.id),
          onPointerEnter: prefetch,
          onFocus: prefetch,
        };
        return <PetRow key={pet.id} pet={pet} link={link} />;
      })}
      <tr className="list-end">
        <td colSpan={4}>
          {list.hasNextPage ? (
            <button type="button" disabled={list.isFetchingNextPage} onClick={() => list.fetchNextPage()}>
              {list.isFetchingNextPage ? "Loading…" : more}
            </button>
          ) : (
            `${pets.length} in all`
          )}
        </td>
      </tr>
    </>
  );
}
