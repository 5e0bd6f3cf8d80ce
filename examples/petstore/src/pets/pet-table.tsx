import type { ComponentProps, ReactNode } from "react";
import type { Pet } from "../api";
import { Avatar, Status } from "./labels";

/** The table's frame renders at once. Only its rows wait for data. */
export function PetTable({ children }: { children: ReactNode }) {
  return (
    <table className="pets">
      <thead>
        <tr>
          <th>Name</th>
          <th className="wide-only">Species</th>
          <th>City</th>
          <th className="status-column">Status</th>
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

/** With `link`, the pet's name is a button that covers the row. */
export function PetRow({ pet, link }: { pet: Pet; link?: ComponentProps<"button"> }) {
  return (
    <tr>
      <td>
        <span className="who">
          <Avatar pet={pet} />
          {link ? (
            <button type="button" className="row-link" {...link}>
              {pet.name}
            </button>
          ) : (
            <span>{pet.name}</span>
          )}
        </span>
      </td>
      <td className="wide-only">{pet.species}</td>
      <td>{pet.owner.city}</td>
      <td>
        <Status status={pet.status} />
      </td>
    </tr>
  );
}
