import type { AddPetError, UpdatePetError } from "../api";

/** Comparing `status` narrows `body` to what the spec declares for it. */
export function Problem({ error }: { error: AddPetError | UpdatePetError | null }) {
  if (!error) return null;
  return (
    <p className="problem" role="alert">
      {error.status === 422 ? error.body.message : "That could not be saved."}
    </p>
  );
}
