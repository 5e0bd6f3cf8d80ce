// A list in the manner of shadcn/ui, whose rows each have a chart and a plain read. The API answers inside the page.
import { QueryClient, QueryClientProvider, useQuery, useSuspenseQuery } from "@tanstack/react-query";
import * as api from "generated-api";
import * as Radix from "radix-ui";
import { Suspense, useLayoutEffect } from "react";
import { createRoot } from "react-dom/client";
import { user, users } from "../../test/component-libraries/api.js";
import { Trend } from "../../test/component-libraries/app/chart.js";

const { loading, latency, rows } = JSON.parse(decodeURIComponent(location.search.slice(1)));
const times: { start?: number; content?: number } = {};

api.client.configure({
  baseUrl: "/api",
  async fetch(url) {
    const id = Number(`${url}`.split("/")[3]);
    await new Promise((resolve) => setTimeout(resolve, latency));
    return Response.json(id ? user(id, 1) : users(rows, 1));
  },
});

const COLOURS = {
  admin: "bg-red-100 text-red-900",
  editor: "bg-blue-100 text-blue-900",
  viewer: "bg-green-100 text-green-900",
};

function Row({ person }) {
  const { data: details } = useQuery(api.getUserQuery({ pathParams: { id: person.id } }));
  return (
    <tr className="border-t border-neutral-200 *:p-2">
      <td>
        <Radix.Checkbox.Root className="size-4 rounded border border-neutral-400" />
      </td>
      <td>
        <div className="font-medium">{person.name}</div>
        <div className="text-xs text-neutral-500">{person.email}</div>
      </td>
      <td>
        <span className={`rounded-full px-2 py-0.5 text-xs ${COLOURS[person.role]}`}>{person.role}</span>
      </td>
      <td>{details?.joined}</td>
      <td>
        <div className="h-10 w-48">
          <Trend seed={person.id} />
        </div>
      </td>
      <td>
        <Radix.DropdownMenu.Root>
          <Radix.DropdownMenu.Trigger className="h-8 rounded-md border border-neutral-200 px-3">
            Actions
          </Radix.DropdownMenu.Trigger>
        </Radix.DropdownMenu.Root>
      </td>
    </tr>
  );
}

function People() {
  const { data } = useSuspenseQuery(api.listUsersQuery({ queryParams: { limit: rows } }));
  const isSkeleton = api.useIsSkeleton();
  useLayoutEffect(() => {
    // After the paint.
    if (!isSkeleton) requestAnimationFrame(() => setTimeout(() => (times.content = performance.now())));
  }, [isSkeleton]);
  return (
    <main className="p-6 text-sm">
      <h1 className="mb-4 text-2xl font-semibold">Team</h1>
      <table className="w-full table-fixed text-left">
        <thead>
          <tr className="*:p-2">
            <th className="w-8" />
            <th>Name</th>
            <th className="w-20">Role</th>
            <th className="w-28">Joined</th>
            <th className="w-52">Activity</th>
            <th className="w-24" />
          </tr>
        </thead>
        <tbody>
          {data.map((person) => (
            <Row key={person.id} person={person} />
          ))}
        </tbody>
      </table>
    </main>
  );
}

function navigate() {
  times.start = performance.now();
  createRoot(document.querySelector("#root") as Element).render(
    <QueryClientProvider client={new QueryClient()}>
      {loading === "spinner" ? (
        <Suspense
          fallback={<div className="m-6 size-8 animate-spin rounded-full border-4 border-t-transparent" />}
        >
          <People />
        </Suspense>
      ) : (
        <api.ViewBoundary>
          <People />
        </api.ViewBoundary>
      )}
    </QueryClientProvider>,
  );
}

// The benchmark starts it once the scripts have loaded, as a click on a link would.
Object.assign(window, { times, navigate });
