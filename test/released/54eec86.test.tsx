// @vitest-environment happy-dom
import { hydrate } from "@tanstack/react-query";
import { fireEvent, render, screen, waitFor } from "@testing-library/react";
import { beforeEach, expect, test } from "vitest";
// What the release's runtime dehydrated offline, after Publish, a new title, Serve, a new town and Add in the program.
import dehydrated from "./54eec86/dehydrated.json";
import { testRelease } from "./release.js";

const COOKED_AT = "2030-05-06T07:08:09.123456+02:00";
const STEW = { title: "Stew", steps: [], cookedAt: "2031-01-02T03:04:05.000Z" };

/** A back end with one recipe and one cook. */
function kitchen() {
  const recipes: object[] = [{ id: 1, title: "Soup", steps: ["Chop"], state: "draft", cookedAt: COOKED_AT }];
  const cook = { id: 1, name: "Ann", town: "Bergen" };
  async function fetch(address: string, { method, body }: any) {
    const given = body && JSON.parse(body);
    const answers: Record<string, () => unknown> = {
      "GET /recipes": () => recipes,
      "POST /recipes": () => recipes[recipes.push({ id: 2, ...given }) - 1],
      "GET /recipes/1": () => recipes[0],
      "PUT /recipes/1": () => recipes.fill({ id: 1, ...given }, 0, 1)[0],
      "POST /recipes/1/publish": () => void Object.assign(recipes[0], { state: "published" }),
      "GET /cooks/1": () => cook,
      "PATCH /cooks/1": () => Object.assign(cook, given),
    };
    const answer = answers[`${method} ${new URL(address).pathname.replace("/v1", "")}`]();
    return answer ? Response.json(answer) : new Response(null, { status: 204 });
  }
  return { fetch, recipes, cook };
}

const SAVED = {
  recipes: [
    { id: 1, title: "Leek soup", steps: ["Chop", "Serve"], state: "published", cookedAt: COOKED_AT },
    { id: 2, ...STEW },
  ],
  cook: { id: 1, name: "Ann", town: "Oslo" },
};

beforeEach(() => sessionStorage.clear());

testRelease("54eec86", 45, (load) => {
  async function start(fetch: unknown) {
    (await load("api/index.ts")).client.configure({ fetch });
    const program = await load("app.tsx");
    return { ...program, queryClient: program.createQueryClient() };
  }

  test.each(["App", "PendingPage"])(
    "%s gives TanStack's own hook a skeleton of the learned size",
    async (name) => {
      const { [name]: Page, queryClient } = await start(() => new Promise(() => {}));
      const rows = render(<Page queryClient={queryClient} />).container.querySelectorAll(
        "[data-skeleton] li",
      );
      expect([...rows].map((row) => row.textContent.length)).toEqual([16, 16, 16, 16, 16]);
    },
  );

  test("the program loads, writes and edits", async () => {
    const { fetch, ...server } = kitchen();
    const { App, queryClient } = await start(fetch);
    render(<App queryClient={queryClient} />);
    await screen.findByText("Soup");
    await screen.findByDisplayValue("Bergen");
    fireEvent.click(screen.getByText("Publish"));
    fireEvent.change(screen.getByLabelText("Title"), { target: { value: "Leek soup" } });
    fireEvent.click(screen.getByText("Serve"));
    fireEvent.change(screen.getByLabelText("Town"), { target: { value: "Oslo" } });
    fireEvent.click(screen.getByText("Add"));
    await waitFor(() => expect(server).toEqual(SAVED));
  });

  test("the edits and writes that the release stored resume, in their order", async () => {
    const { fetch, ...server } = kitchen();
    const { queryClient } = await start(fetch);
    hydrate(queryClient, structuredClone(dehydrated));
    await queryClient.resumePausedMutations();
    const mutations = queryClient.getMutationCache().getAll();
    expect(mutations.map(({ state }: any) => state.error ?? state.status)).toEqual(Array(4).fill("success"));
    expect(server).toEqual(SAVED);
  });

  test("a fake takes overrides and a seed", async () => {
    const { fakeRecipe } = await load("api/fakes.ts");
    expect(fakeRecipe({ title: "Pie" })).toMatchObject({ title: "Pie", cookedAt: expect.any(Date) });
    expect(fakeRecipe({}, { seed: 2 }).id).not.toBe(fakeRecipe({}, { seed: 1 }).id);
  });
});
