import type { SubmitEvent } from "react";
import type { Species, useAddPet } from "../api";
import { Options, SPECIES } from "./labels";

export function AddPetForm({ add }: { add: ReturnType<typeof useAddPet> }) {
  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = event.currentTarget;
    const fields = new FormData(form);
    const body = { name: String(fields.get("name")), species: fields.get("species") as Species };
    add.mutate({ body }, { onSuccess: () => form.reset() });
  }

  return (
    <form className="add" onSubmit={submit}>
      <input
        name="name"
        aria-label="New pet's name"
        placeholder="New pet"
        required
        maxLength={24}
        autoComplete="off"
      />
      <select name="species" aria-label="New pet's species">
        <Options values={SPECIES} />
      </select>
      <button type="submit" className="primary" disabled={add.isPending}>
        Add
      </button>
    </form>
  );
}
