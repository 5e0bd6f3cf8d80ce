import type { Pet, PetStatus } from "../api";

export function Avatar({ pet }: { pet: Pet }) {
  return (
    <span className="avatar" data-tint={pet.species} aria-hidden>
      {pet.name.charAt(0)}
    </span>
  );
}

export function Status({ status }: { status: PetStatus }) {
  return (
    <span className="status" data-tint={status}>
      {status}
    </span>
  );
}

/** The options of a generated enum. */
export const Options = ({ of }: { of: Record<string, string> }) =>
  Object.values(of).map((value) => <option key={value}>{value}</option>);
