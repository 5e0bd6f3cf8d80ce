// The test removes each line that names a skeleton, to have the app as it was before.
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { ViewSkeleton } from "./api";
import { usePet, usePets } from "./hooks";
import { nameOperations as setUpSkeletons } from "./skeletons";

const petId = Number(location.pathname.slice(1));
const queryClient = new QueryClient();
setUpSkeletons(queryClient, petId);

function Page() {
  const pet = usePet(petId);
  const pets = usePets();
  // biome-ignore format: one line, as in the manual
  if (!pet || !pets) return <ViewSkeleton><Page /></ViewSkeleton>;
  return (
    <section>
      <h1>{pet?.name}</h1>
      <p>Lives in {pet?.owner?.city}</p>
      <h2>Other pets</h2>
      <ul>
        {pets?.map(({ id, name }) => (
          <li key={id}>{name}</li>
        ))}
      </ul>
    </section>
  );
}

createRoot(document.getElementById("root") as Element).render(
  <QueryClientProvider client={queryClient}>
    <Page />
    <footer>The pet shop</footer>
  </QueryClientProvider>,
);
