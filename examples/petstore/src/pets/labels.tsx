import { type Pet, type PetStatus, useIsSkeleton } from "../api";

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

/** The options of a generated enum. */
export const Options = ({ of }: { of: Record<string, string> }) =>
  Object.values(of).map((value) => <option key={value}>{value}</option>);
