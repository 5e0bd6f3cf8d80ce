import { useIsMutating } from "@tanstack/react-query";
import { useState } from "react";
import { PetStatus, type UpdatePetError, useDeletePet, useEditPet, useSuspenseGetPetById } from "../api";
import { Avatar, Options } from "./labels";
import { Problem } from "./problem";

/** There is no save button: an edit shows at once, here and in the table, and rolls back if it is refused. */
export function PetDetail({ petId, onDeleted }: { petId: number; onDeleted: () => void }) {
  const variables = { pathParams: { petId } };
  const { data: pet } = useSuspenseGetPetById(variables);
  const edit = useEditPet(variables);
  const editCity = useEditPet(variables, { path: "owner.city" });
  const remove = useDeletePet({ onSuccess: onDeleted });
  const isSaving = useIsMutating() > 0;
  const [error, setError] = useState<UpdatePetError | null>(null);
  // A name is saved when it is finished, as the shop would refuse it while it is empty.
  const [draft, setDraft] = useState<string>();

  const report = (saved: Promise<void>) => saved.then(() => setError(null), setError);

  function saveName() {
    if (draft !== undefined) report(edit((current) => ({ ...current, name: draft })));
    setDraft(undefined);
  }

  return (
    <article className="pet">
      <header>
        <Avatar pet={pet} />
        <input
          aria-label="Name"
          maxLength={24}
          value={draft ?? pet.name}
          onChange={(event) => setDraft(event.target.value)}
          onBlur={saveName}
          onKeyDown={(event) => event.key === "Enter" && saveName()}
        />
      </header>
      <p className="about">{pet.description ?? "New to the shop."}</p>
      <label>
        Status
        <select
          value={pet.status}
          onChange={(event) => report(edit({ ...pet, status: event.target.value as PetStatus }))}
        >
          <Options of={PetStatus} />
        </select>
      </label>
      <label>
        City
        <input value={pet.owner.city} onChange={(event) => report(editCity(event.target.value))} />
      </label>
      <Problem error={error} />
      {remove.isError && (
        <p className="problem" role="alert">
          That could not be deleted.
        </p>
      )}
      <footer>
        <span>{isSaving ? "Saving…" : `From ${pet.owner.name}`}</span>
        <button
          type="button"
          className="danger"
          disabled={remove.isPending}
          onClick={() => remove.mutate(variables)}
        >
          Delete
        </button>
      </footer>
    </article>
  );
}
