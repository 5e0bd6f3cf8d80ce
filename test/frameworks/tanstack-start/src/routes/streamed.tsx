import { noop } from "@tanstack/react-query";
import { createFileRoute } from "@tanstack/react-router";
import { GetPetByIdBoundary, getPetByIdQuery } from "../api";

const variables = { pathParams: { petId: 1 } };

export const Route = createFileRoute("/streamed")({
  loader: ({ context }) => void context.queryClient.query(getPetByIdQuery(variables)).catch(noop),
  component: () => (
    <GetPetByIdBoundary variables={variables}>{({ data }) => <h1>{data.name}</h1>}</GetPetByIdBoundary>
  ),
});
