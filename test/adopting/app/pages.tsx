import {
  useMutation,
  useQuery,
  useQueryClient,
  useSuspenseQueries,
  useSuspenseQuery,
} from "@tanstack/react-query";
import { getRouteApi, Link } from "@tanstack/react-router";
import { request, type Status } from "./http";
import { inventoryQuery, petQuery, petsQuery } from "./queries";

const STATUSES: Status[] = ["available", "pending", "sold"];

function useSell() {
  const queryClient = useQueryClient();
  return useMutation({
    mutationFn: (petId: number) => request(`/pet/${petId}`, { method: "PATCH", body: '{"status":"sold"}' }),
    onSuccess: () => queryClient.invalidateQueries({ queryKey: ["pets"] }),
  });
}

export function PetsPage() {
  const { status } = getRouteApi("/pets").useSearch();
  const { data: pets } = useSuspenseQuery(petsQuery(status));
  const { data: inventory } = useQuery(inventoryQuery());
  const sell = useSell();
  return (
    <section>
      <h1>Pets</h1>
      <nav>
        {STATUSES.map((each) => (
          <Link key={each} to="/pets" search={{ status: each }}>
            {each} ({inventory?.[each]})
          </Link>
        ))}
      </nav>
      <table>
        <thead>
          <tr>
            <th>Name</th>
            <th>Species</th>
            <th>City</th>
            <th>Action</th>
          </tr>
        </thead>
        <tbody>
          {pets.map((pet) => (
            <tr key={pet.id}>
              <td>
                <Link to="/pets/$petId" params={{ petId: `${pet.id}` }}>
                  {pet.name}
                </Link>
              </td>
              <td>{pet.species}</td>
              <td>{pet.owner.city}</td>
              <td>
                <button type="button" onClick={() => sell.mutate(pet.id)}>
                  Sell
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function PetDetails() {
  const { petId } = getRouteApi("/pets/$petId").useParams();
  const [{ data: pet }, { data: inventory }] = useSuspenseQueries({
    queries: [petQuery(Number(petId)), inventoryQuery()],
  });
  return (
    <article>
      <h1>{pet.name}</h1>
      <p>
        One of {inventory[pet.status]} in {pet.owner.city}
      </p>
    </article>
  );
}

export function StockPage() {
  const { data, isPending } = useQuery(inventoryQuery());
  if (isPending) return <p className="spinner">Loading…</p>;
  return (
    <dl>
      {Object.entries(data ?? {}).map(([status, count]) => (
        <div key={status}>
          <dt>{status}</dt>
          <dd>{count} pets</dd>
        </div>
      ))}
    </dl>
  );
}
