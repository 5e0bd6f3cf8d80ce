// Screens for sizes that were learned. None has a `count`.
import { useSuspenseQuery } from "@tanstack/react-query";
import {
  GetPetBoundary,
  ListOwnersBoundary,
  ListPetsBoundary,
  listPetsQuery,
  useSuspenseInfiniteListPosts,
  useSuspenseListPets,
  ViewBoundary,
} from "generated-api";
import { useState } from "react";

function Lists() {
  const pets = useSuspenseListPets().data;
  const [posts] = useSuspenseInfiniteListPosts().data.pages;
  return (
    <>
      <ul>
        {pets.map((pet) => (
          <li key={pet.id}>{pet.name}</li>
        ))}
      </ul>
      <dl>
        {posts.items.map((post) => (
          <dd key={post.id}>{post.name}</dd>
        ))}
      </dl>
    </>
  );
}

export const SeveralLists = () => (
  <GetPetBoundary skeleton="view">
    <Lists />
  </GetPetBoundary>
);

export const FirstOwner = () => (
  <ListOwnersBoundary>{({ data }) => <address>{data.items[0].name}</address>}</ListOwnersBoundary>
);

export function FilteredList() {
  const [status, setStatus] = useState<string>();
  return (
    <>
      <button type="button" onClick={() => setStatus("sold")}>
        Sold
      </button>
      <ListPetsBoundary variables={{ queryParams: { status } }} clientOnly>
        {({ data }) => data.map((pet) => <p key={pet.id}>{pet.name}</p>)}
      </ListPetsBoundary>
    </>
  );
}

function Scroller({ height }: any) {
  const pets = useSuspenseQuery<any[]>(listPetsQuery({ queryParams: { limit: 100 } })).data;
  const [rowsAtMount] = useState(pets.length);
  return (
    <section style={{ height: "80vh" }} data-rows-at-mount={rowsAtMount}>
      <div style={{ height, overflow: "auto" }}>
        {pets.map((pet) => (
          <p key={pet.id} style={{ height: 40, margin: 0 }}>
            {pet.name}
          </p>
        ))}
      </div>
    </section>
  );
}

/** A list that scrolls inside a page of fixed height. */
export const FixedPage = (props: any) => (
  <ViewBoundary>
    <Scroller {...props} />
  </ViewBoundary>
);

/** The same list, where the scroll area is outside the boundary. */
export const ScrollArea = ({ height }: any) => (
  <div style={{ height, overflow: "auto" }}>
    <ListPetsBoundary variables={{ queryParams: { limit: 100 } }}>
      {({ data }) =>
        data.map((pet) => (
          <p key={pet.id} style={{ height: 40, margin: 0 }}>
            {pet.name}
          </p>
        ))
      }
    </ListPetsBoundary>
  </div>
);
