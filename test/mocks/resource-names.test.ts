import { getResponse } from "msw";
import { expect, test } from "vitest";
import { array, content, object, operation, parameter, ref, spec, string } from "../support/specs.js";
import { wired } from "../support/wire.js";

// As grpc-gateway writes it: the form is a pattern, and paths that would be equal get numbered names.
const named = (name: string, form: string, ...others: object[]) => ({
  parameters: [parameter(name, "path", { ...string, pattern: form.replaceAll("*", "[^/]+") }), ...others],
});
const Book = ref("Book");
const requestBody = content(Book);
const library = spec(
  {
    "/v1/shelves": { get: operation("listShelves", object({ shelves: array(ref("Shelf")) })) },
    "/v1/{name}": { delete: operation("deleteShelf", object({}), named("name", "shelves/*")) },
    "/v1/{parent}/books": {
      get: operation("listBooks", object({ books: array(Book) }), named("parent", "shelves/*")),
      post: operation("createBook", Book, {
        ...named("parent", "shelves/*", parameter("book_id", "query")),
        requestBody,
      }),
    },
    "/v1/{name_1}": { delete: operation("deleteBook", object({}), named("name_1", "shelves/*/books/*")) },
    "/v1/{book.name}": {
      patch: operation("updateBook", Book, { ...named("book.name", "shelves/*/books/*"), requestBody }),
    },
  },
  { Shelf: object({ name: string }), Book: object({ name: string, title: string }) },
);

test("a write to a resource name shows in its list", async () => {
  const out = await wired(library, { output: { mocks: true } });
  const { api } = out;
  const handlers = (await out.load("mocks")).statefulHandlers();
  out.reply = (request) => getResponse(handlers, request) as Promise<Response>;
  const shelf = { pathParams: { parent: (await api.fetchListShelves()).shelves[1].name } };

  await api.fetchCreateBook({ ...shelf, body: { name: "", title: "Emma" } });
  const { name } = await api.fetchCreateBook({ ...shelf, queryParams: { book_id: "dune" }, body: {} });
  await api.fetchUpdateBook({ pathParams: { "book.name": name }, body: { title: "Dune" } });
  await api.fetchDeleteBook({ pathParams: { name_1: "shelves/2/books/1" } });
  expect((await api.fetchListBooks(shelf)).books.slice(0, 3)).toMatchObject([
    { name: "shelves/2/books/dune", title: "Dune" },
    { name: "shelves/2/books/26", title: "Emma" },
    { name: "shelves/2/books/2" },
  ]);

  await api.fetchDeleteShelf({ pathParams: { name: "shelves/2" } });
  await expect(api.fetchListBooks(shelf)).rejects.toMatchObject({ status: 404 });
  expect(out.typecheck()).toBe("");
});
