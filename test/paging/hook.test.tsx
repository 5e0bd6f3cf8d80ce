// @vitest-environment happy-dom
// biome-ignore-all lint/correctness/noComponentHookFactories: a test makes its components once
import { act, cleanup, fireEvent, screen, waitFor } from "@testing-library/react";
import { afterEach, expect, test, vi } from "vitest";
import { setSuspenseListener } from "../../src/runtime/react/index.js";
import { generated } from "../support/generated.js";
import { answerWith, deferred, mount, PETSTORE } from "../writes/support.js";

const api = await (await generated(PETSTORE)).load("index");
const variables = { queryParams: { limit: 2 } };
afterEach(cleanup);

test("an infinite list has a skeleton, a key of its own, and stays on screen after a write", async () => {
  const loaded = deferred();
  const names = ["Rex", "Tom", "Ada"];
  const { lines } = answerWith(api.client, async ({ url, body }) => {
    await loaded.promise;
    if (body) return void names.unshift(body.name);
    const end = Number(url.searchParams.get("cursor")) + 2;
    return {
      items: names.slice(end - 2, end).map((name) => ({ id: name, name })),
      nextCursor: end < names.length ? `${end}` : null,
    };
  });
  const listener = vi.fn();
  setSuspenseListener(listener);
  let add: any;
  function Pets() {
    add = api.useAddPet().mutateAsync;
    const { data, hasNextPage, fetchNextPage } = api.useSuspenseInfiniteListPets(variables);
    return (
      <ul>
        {data.pages
          .flatMap((page: any) => page.items)
          .map((pet: any) => (
            <li key={pet.id}>{pet.name}</li>
          ))}
        {hasNextPage && (
          <button type="button" onClick={() => fetchNextPage()}>
            More
          </button>
        )}
      </ul>
    );
  }
  const { queryClient } = mount(
    <api.ListPetsBoundary skeleton="view">
      <Pets />
    </api.ListPetsBoundary>,
  );
  await waitFor(() => expect(document.querySelectorAll("ul[data-skeleton] li")).toHaveLength(2));
  expect(listener).toHaveBeenCalledWith(
    expect.objectContaining({ queryKey: api.listPetsInfiniteQuery(variables).queryKey }),
  );

  loaded.resolve();
  fireEvent.click(await screen.findByText("More"));
  await screen.findByText("Ada");
  expect(screen.queryByText("More")).toBeNull();
  expect(lines()).toEqual(["GET /pet?limit=2", "GET /pet?limit=2&cursor=2"]);
  expect(queryClient.getQueryData(api.listPetsQuery(variables).queryKey)).toBeUndefined();

  const list = screen.getByRole("list");
  await act(() => add({ body: { name: "Bo" } }));
  await waitFor(() => expect(list.textContent).toBe("BoRexTomAda"));
});
