// A program written against the release. It is run on that release's output, and on today's.
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { Suspense, useState } from "react";
import {
  type AddEventError,
  ApiError,
  type Event,
  Kind,
  ListEventsBoundary,
  useAddEvent,
  useEditEvent,
} from "./api/index.js";
import { eventInputSchema } from "./api/zod.js";

export const reasonOf = (error: AddEventError): string | undefined =>
  error instanceof ApiError && error.status === 422 ? error.body.reason : error.message;

export const viewsOf = (event: Event): bigint => event.views ?? 0n;

function Actions() {
  const add = useAddEvent();
  const edit = useEditEvent({ pathParams: { id: 1 } });
  const body = { title: "Tour", kind: Kind.OpenDay, starts: new Date("2031-01-02T03:04:05Z") };
  return (
    <>
      <button type="button" onClick={() => add.mutate({ body: eventInputSchema.parse(body) })}>
        Add
      </button>
      <button type="button" onClick={() => edit((event) => ({ ...event, title: "Keynote" }))}>
        Rename
      </button>
    </>
  );
}

export function App() {
  const [queryClient] = useState(() => new QueryClient());
  return (
    <QueryClientProvider client={queryClient}>
      <ul>
        <ListEventsBoundary variables={{ queryParams: { since: new Date("2030-01-01T00:00:00Z") } }}>
          {({ data }) =>
            data.items.map((event) => (
              <li key={event.id}>
                <h2>{event.title}</h2>
                <time>{`${event.title} in ${event.starts.getUTCFullYear()}`}</time>
                {event.tags?.map((tag) => (
                  <mark key={tag}>{tag}</mark>
                ))}
              </li>
            ))
          }
        </ListEventsBoundary>
      </ul>
      <Suspense>
        <Actions />
      </Suspense>
    </QueryClientProvider>
  );
}
