import { ListPetsBoundary, useDeletePet } from "./api";

export function Pets() {
  const remove = useDeletePet();
  return (
    <ListPetsBoundary>
      {({ data }) => (
        <ul>
          {data.items.map(({ id, name }) => (
            <li key={id}>
              {name}, number {id}{" "}
              <button type="button" onClick={() => remove.mutate({ pathParams: { petId: id } })}>
                Remove
              </button>
            </li>
          ))}
        </ul>
      )}
    </ListPetsBoundary>
  );
}
