import { GetPetByIdBoundary, ListPetsBoundary } from "../api";
import { Avatar } from "../pets/labels";
import { PetRow, PetTable } from "../pets/pet-table";

const spinner = <div className="spinner" role="status" aria-label="Loading" />;

const spinnerRow = (
  <tr>
    <td colSpan={4}>{spinner}</td>
  </tr>
);

/** One page, loaded two ways. The `skeleton` prop is all that differs. */
export function Pane({ withSpinner }: { withSpinner: boolean }) {
  return (
    <main className="pane">
      <GetPetByIdBoundary variables={{ pathParams: { petId: 20 } }} skeleton={withSpinner ? spinner : "view"}>
        {({ data: pet }) => (
          <article className="featured">
            <Avatar pet={pet} />
            <div>
              <h1>{pet.name}</h1>
              <p>{pet.description}</p>
            </div>
          </article>
        )}
      </GetPetByIdBoundary>
      <PetTable>
        <ListPetsBoundary
          variables={{ queryParams: { limit: 4 } }}
          skeleton={withSpinner ? spinnerRow : "view"}
        >
          {({ data }) => data.items.map((pet) => <PetRow key={pet.id} pet={pet} />)}
        </ListPetsBoundary>
      </PetTable>
      <footer>
        Visits are free, every day from ten.
        <a href="/#pets" target="_top">
          See all pets
        </a>
      </footer>
    </main>
  );
}
