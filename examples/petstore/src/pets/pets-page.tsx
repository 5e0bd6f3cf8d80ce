import { useState } from "react";
import { AddPetSkeleton, GetPetByIdBoundary, ListPetsBoundary, PetStatus, useAddPet } from "../api";
import { AddPetForm } from "./add-pet-form";
import { Inventory } from "./inventory";
import { PetDetail } from "./pet-detail";
import { PetRows } from "./pet-rows";
import { PetRow, PetTable } from "./pet-table";
import { Problem } from "./problem";

export function PetsPage() {
  const [status, setStatus] = useState<PetStatus>();
  const [petId, setPetId] = useState<number>();
  // Pending until the list has the new pet, so that the pending row gives way to the real one.
  const add = useAddPet({ awaitRefresh: true });
  const close = () => setPetId(undefined);

  return (
    <div className="shop">
      <section className="card list" aria-label="Pets">
        <div className="toolbar">
          <fieldset className="segments" aria-label="Filter by status">
            {[undefined, ...Object.values(PetStatus)].map((each) => (
              <button
                key={each ?? "all"}
                type="button"
                aria-pressed={each === status}
                onClick={() => setStatus(each)}
              >
                {each ?? "all"}
              </button>
            ))}
          </fieldset>
          <AddPetForm add={add} />
        </div>
        <Problem error={add.error} />
        <PetTable>
          {add.isPending && <AddPetSkeleton>{({ data }) => <PetRow pet={data} />}</AddPetSkeleton>}
          <ListPetsBoundary skeleton="view" resetKeys={[status]}>
            <PetRows status={status} selected={petId} onSelect={setPetId} />
          </ListPetsBoundary>
        </PetTable>
      </section>

      <div className="counts">
        <Inventory />
      </div>

      {petId === undefined ? (
        <p className="detail hint">Pick a pet to edit it. Pointing at a row already fetches it.</p>
      ) : (
        <aside className="card detail" aria-label="Selected pet">
          <button type="button" className="close" aria-label="Close" onClick={close}>
            ×
          </button>
          <GetPetByIdBoundary key={petId} skeleton="view">
            <PetDetail petId={petId} onDeleted={close} />
          </GetPetByIdBoundary>
        </aside>
      )}
    </div>
  );
}
