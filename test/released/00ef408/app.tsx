// A program written against the release. It is run on that release's output, and on today's.
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import type { ApiError } from "openapi-suspense/client";
import { BoundaryDefaults } from "openapi-suspense/react";
import { Suspense, useState } from "react";
import {
  type AddBookError,
  type Book,
  ListBooksBoundary,
  type Status,
  useAddBook,
  useEditAuthor,
  useEditBook,
  useSuspenseInfiniteListAuthors,
} from "./api/index.js";

const LENT: Status = "on loan";

export const reasonOf = (error: AddBookError): string | undefined =>
  error.status === 422 ? error.body.reason : (error satisfies ApiError).message;

export const tagsOf = (book: Book): string[] => book.tags ?? [];

function Actions() {
  const add = useAddBook();
  const editBook = useEditBook({ pathParams: { id: 1 } });
  const rename = useEditAuthor({ pathParams: { id: 1 } }, { path: "name" });
  const authors = useSuspenseInfiniteListAuthors({ queryParams: { per_page: 1 } });
  return (
    <>
      <button type="button" onClick={() => add.mutate({ body: { title: "Emma" } })}>
        Add
      </button>
      <button type="button" onClick={() => editBook((book) => ({ ...book, status: LENT }))}>
        Lend
      </button>
      <button type="button" onClick={() => rename("Mary")}>
        Rename
      </button>
      <button type="button" onClick={() => authors.fetchNextPage()}>
        More
      </button>
      <output>{authors.data.pages.flatMap((page) => page.map(({ name }) => name)).join()}</output>
    </>
  );
}

export function App() {
  const [queryClient] = useState(() => new QueryClient());
  return (
    <QueryClientProvider client={queryClient}>
      <BoundaryDefaults loadingLabel="Wait">
        <ul>
          <ListBooksBoundary variables={{ queryParams: { tags: ["a", "b"] } }} count={3}>
            {({ data }) => data.items.map((book) => <li key={book.id}>{`${book.title}: ${book.status}`}</li>)}
          </ListBooksBoundary>
        </ul>
        <Suspense>
          <Actions />
        </Suspense>
      </BoundaryDefaults>
    </QueryClientProvider>
  );
}
