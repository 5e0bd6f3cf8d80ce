import { QueryClientProvider } from "@tanstack/react-query";
import { renderToString } from "react-dom/server";
import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { answerWith, newQueryClient, object, ref, specOf } from "./support.js";

const User = ref("User");
const spec = specOf(
  {
    "GET /users/me": { id: "getMe", returns: User },
    "PATCH /users/me": { id: "patchMe", takes: User, returns: User },
    "DELETE /users/me": { id: "deleteMe" },
    "GET /users/{id}": { id: "getUser", returns: User },
  },
  { User: object({ id: "string", name: "string" }) },
);
const api = await (await generated(spec)).load("index");

let write: any;
function Probe({ useWrite }: { useWrite: () => any }) {
  write = useWrite();
  return null;
}

/** The states of `me`, of the same user by id and of another one, after a write. */
async function statesAfter(useWrite: () => any) {
  answerWith(api.client, ({ body }) => ({ id: "1", name: "Old", ...body }));
  const queryClient = newQueryClient();
  const queries = [api.getMeQuery(), ...["1", "2"].map((id) => api.getUserQuery({ pathParams: { id } }))];
  for (const query of queries) await queryClient.fetchQuery(query);
  renderToString(
    <QueryClientProvider client={queryClient}>
      <Probe useWrite={useWrite} />
    </QueryClientProvider>,
  );
  await write.mutateAsync({ body: { name: "New" } });
  return queries.map(({ queryKey }) => queryClient.getQueryState<any>(queryKey));
}

test("a write to `me` is stored, and refreshes that user alone", async () => {
  const [me, same, other] = await statesAfter(api.usePatchMe);
  expect([me?.data.name, same?.isInvalidated, other?.isInvalidated]).toEqual(["New", true, false]);
});

test("deleting `me` refetches nothing into a 404", async () => {
  const [me, same] = await statesAfter(api.useDeleteMe);
  expect([me, same?.isInvalidated]).toEqual([undefined, false]);
});
