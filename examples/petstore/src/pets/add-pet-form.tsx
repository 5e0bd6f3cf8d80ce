import { zodResolver } from "@hookform/resolvers/zod";
import { useForm } from "react-hook-form";
import { Species, type useAddPet } from "../api";
import { addPetBodySchema } from "../api/zod";
import { Options } from "./labels";

/** The rules for a name and the list of species come from the spec. */
export function AddPetForm({ add }: { add: ReturnType<typeof useAddPet> }) {
  const { register, handleSubmit, reset, formState } = useForm({
    resolver: zodResolver(addPetBodySchema),
    defaultValues: { name: "", species: Species.Dog },
  });
  const problem = formState.errors.name;

  return (
    <form
      className="add"
      onSubmit={handleSubmit((body) => add.mutate({ body }, { onSuccess: () => reset() }))}
    >
      <input
        {...register("name")}
        aria-label="New pet's name"
        aria-invalid={Boolean(problem)}
        placeholder="New pet"
        autoComplete="off"
      />
      <select {...register("species")} aria-label="New pet's species">
        <Options of={Species} />
      </select>
      <button type="submit" className="primary" disabled={add.isPending}>
        Add
      </button>
      {problem && (
        <p className="problem" role="alert">
          {problem.message}
        </p>
      )}
    </form>
  );
}
