import { createFileRoute } from "@tanstack/react-router";
import { ApiError, GetPetByIdBoundary, getPetByIdQuery } from "../api";

export const Route = createFileRoute("/pets/$petId")({
  async loader({ context, params }) {
    await context.queryClient.query(getPetByIdQuery({ pathParams: { petId: Number(params.petId) } }));
  },
  component: PetPage,
  errorComponent: ({ error }) => (
    <p role="alert">{error instanceof ApiError ? `Status ${error.status}: ${error.detail}` : "Unknown"}</p>
  ),
});

function PetPage() {
  const variables = { pathParams: { petId: Number(Route.useParams().petId) } };
  return <GetPetByIdBoundary variables={variables}>{({ data }) => <h1>{data.name}</h1>}</GetPetByIdBoundary>;
}
