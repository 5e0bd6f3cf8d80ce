import { ListPetsBoundary } from "generated-api";
import { SuspenseDevtools } from "openapi-suspense/devtools";

export const WithDevtools = () => (
  <>
    <ListPetsBoundary variables={{ queryParams: { limit: 13 } }}>
      {({ data }) =>
        data.map((pet) => (
          <p key={pet.id}>
            {pet.name} <input aria-label="Note" />
          </p>
        ))
      }
    </ListPetsBoundary>
    <SuspenseDevtools initialIsOpen />
  </>
);
