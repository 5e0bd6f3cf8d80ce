// @vitest-environment happy-dom
import { fireEvent, render, screen, waitFor } from "@testing-library/react";
import { getResponse } from "msw";
import { expect, test } from "vitest";
import { testRelease } from "./release.js";

/** A back end with one book and two authors. */
function library() {
  const books = [{ id: 1, title: "Dune", status: "available" }];
  const authors = [
    { id: 1, name: "Frank" },
    { id: 2, name: "Jane" },
  ];
  const writes: unknown[] = [];
  async function fetch(address: string, { method, body }: any) {
    const url = new URL(address);
    const given = body && JSON.parse(body);
    const route = `${method} ${url.pathname.replace("/v1", "")}`;
    if (given) writes.push([route, given]);
    const page = Number(url.searchParams.get("page") ?? 1);
    const answers: Record<string, () => unknown> = {
      "GET /books": () => ({ items: books }),
      "POST /books": () => books[books.push({ id: 2, status: "available", ...given }) - 1],
      "GET /books/1": () => books[0],
      "PUT /books/1": () => Object.assign(books[0], given),
      "GET /authors": () => authors.slice(page - 1, page),
      "GET /authors/1": () => authors[0],
      "PATCH /authors/1": () => Object.assign(authors[0], given),
    };
    return Response.json(answers[route]());
  }
  return { fetch, writes };
}

testRelease("00ef408", 70, (load) => {
  test("the program loads, pages, adds and edits", async () => {
    const api = await load("api/index.ts");
    const { fetch, writes } = library();
    api.client.configure({ fetch });
    const { App } = await load("app.tsx");
    const { container } = render(<App />);
    expect(container.querySelectorAll("li[data-skeleton]")).toHaveLength(3);
    await screen.findByText("Dune: available");
    for (const [button, text] of [
      ["More", "Frank,Jane"],
      ["Add", "Emma: available"],
      ["Lend", "Dune: on loan"],
      ["Rename", "Mary,Jane"],
    ]) {
      fireEvent.click(await screen.findByText(button));
      await screen.findByText(text);
    }
    await waitFor(() =>
      expect(writes).toEqual([
        ["POST /books", { title: "Emma" }],
        ["PUT /books/1", { title: "Dune", status: "on loan" }],
        ["PATCH /authors/1", { name: "Mary" }],
      ]),
    );
  });

  test("fetchers send credentials, styles and forms, and the mocks answer", async () => {
    const api = await load("api/index.ts");
    const { handlers } = await load("api/mocks.ts");
    const sent: any[] = [];
    const fetch = (url: string, init: any) => {
      sent.push({ url: url.replace("http://127.0.0.1:9/v1", ""), ...init });
      return getResponse(handlers, new Request(url, { method: init.method }));
    };
    api.client.configure({ fetch, auth: { token: "t", key: "k" } });

    expect((await api.fetchListBooks({ queryParams: { tags: ["a", "b"] } })).items).toHaveLength(5);
    expect(sent[0].url).toBe("/books?tags=a,b");
    expect(sent[0].headers.get("authorization")).toBe("Bearer t");
    expect(await api.fetchLogIn({ body: { user: "a b" } })).toMatch(/^[\w ]+$/);
    expect(sent[1]).toMatchObject({ url: "/login?key=k", body: "user=a%20b" });
    await api.fetchUploadCover({ pathParams: { id: 1 }, body: { file: new Blob(["png"]), note: "Front" } });
    expect(sent[2].body.get("file").type).toBe("image/png");
    expect(sent[2].body.get("note")).toBe("Front");
    expect(await api.fetchGetAuthor({ pathParams: { id: 1 } })).toMatchObject({ code: "A-1111" });
  });
});
