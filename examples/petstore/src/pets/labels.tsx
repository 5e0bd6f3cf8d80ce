import { useIsSkeleton } from "openapi-suspense/react";
import type { Pet, PetStatus, Species } from "../api";

export const STATUSES: PetStatus[] = ["available", "pending", "sold"];
export const SPECIES: Species[] = ["dog", "cat", "rabbit", "bird", "fish"];

// A skeleton hides text, but keeps backgrounds. These two colour theirs by the data, so they go grey there.

export function Avatar({ pet }: { pet: Pet }) {
  return (
    <span className="avatar" data-tint={useIsSkeleton() ? undefined : pet.species} aria-hidden>
      {pet.name.charAt(0)}
    </span>
  );
}

export function Status({ status }: { status: PetStatus }) {
  return (
    <span className="status" data-tint={useIsSkeleton() ? undefined : status}>
      {status}
    </span>
  );
}

export const Options = ({ values }: { values: string[] }) =>
  values.map((value) => <option key={value}>{value}</option>);
