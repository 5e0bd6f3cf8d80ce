// A dashboard in MUI: suspense and plain reads, nested boundaries and a heavy table. The API answers inside the page.
import * as Mui from "@mui/material";
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import * as api from "generated-api";
import { Suspense, useEffect, useLayoutEffect, useState } from "react";
import { createRoot } from "react-dom/client";
import { user, users } from "../../test/component-libraries/api.js";

const { loading, heavy, clock, latency, rows } = JSON.parse(decodeURIComponent(location.search.slice(1)));
const times: { answer?: number; content?: number } = {};
Object.assign(window, { times });

api.client.configure({
  baseUrl: "/api",
  async fetch(url) {
    const id = Number(`${url}`.split("/")[3]);
    await new Promise((resolve) => setTimeout(resolve, id ? 100 + 40 * (id % 5) : latency));
    if (!id) times.answer = performance.now();
    return Response.json(id ? user(id, 1) : users(rows, 1));
  },
});

const byId = (id: number) => ({ pathParams: { id } });

const Pulse = ({ count }) => [...Array(count).keys()].map((key) => <div key={key} className="pulse" />);

function Boundary({ count = 1, children }) {
  if (loading === "spinner") return <Suspense fallback={<Mui.CircularProgress />}>{children}</Suspense>;
  if (loading === "pulse") return <Suspense fallback={<Pulse count={count} />}>{children}</Suspense>;
  return (
    <api.ListUsersBoundary skeleton="view" count={12}>
      {children}
    </api.ListUsersBoundary>
  );
}

function Clock() {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((count) => count + 1), 50);
    return () => clearInterval(timer);
  }, []);
  return <p>Updated {ticks} ticks ago</p>;
}

const Stat = ({ id }) => (
  <Mui.Card sx={{ p: 2, flex: 1 }}>
    <Mui.Typography>{api.useSuspenseGetUser(byId(id)).data.name}</Mui.Typography>
  </Mui.Card>
);

const Row = ({ person }) => (
  <Mui.TableRow>
    <Mui.TableCell>
      <Mui.ListItemText primary={person.name} secondary={person.email} />
    </Mui.TableCell>
    <Mui.TableCell>
      <Mui.Chip label={person.role} size="small" />
    </Mui.TableCell>
    <Mui.TableCell>{person.joined}</Mui.TableCell>
    <Mui.TableCell>
      <Mui.LinearProgress variant="determinate" value={person.progress} />
    </Mui.TableCell>
    <Mui.TableCell>
      <Mui.Switch checked={person.active} />
    </Mui.TableCell>
  </Mui.TableRow>
);

function People() {
  const { data } = api.useSuspenseListUsers();
  const first = api.useGetUser(byId(data[0].id));
  const second = api.useGetUser(byId(first.data?.id + 1), { enabled: !!first.data });
  const third = api.useGetUser(byId(second.data?.id + 1), { enabled: !!second.data });
  const isSkeleton = api.useIsSkeleton();
  useLayoutEffect(() => {
    // After the paint.
    if (!isSkeleton) requestAnimationFrame(() => setTimeout(() => (times.content = performance.now())));
  }, [isSkeleton]);
  return (
    <Mui.Paper>
      <h2>People</h2>
      <p>On call: {third.data?.name}</p>
      {clock && <Clock />}
      <Mui.Table size="small">
        <Mui.TableBody>
          {data.map((person) => (
            <Row key={person.id} person={person} />
          ))}
        </Mui.TableBody>
      </Mui.Table>
    </Mui.Paper>
  );
}

function Dashboard() {
  const { data: me } = api.useSuspenseGetUser(byId(1));
  const { data: lead } = api.useSuspenseGetUser(byId(2));
  return (
    <main>
      <h1>Team</h1>
      <p>
        {me.name}, <b>{lead.name}</b>
      </p>
      <Mui.Stack direction="row" spacing={2}>
        {[10, 11, 12].map((offset) => (
          <Boundary key={offset}>
            <Stat id={me.id + offset} />
          </Boundary>
        ))}
      </Mui.Stack>
      {heavy === "nested" ? (
        <Boundary count={12}>
          <People />
        </Boundary>
      ) : (
        <People />
      )}
    </main>
  );
}

createRoot(document.querySelector("#root") as Element).render(
  <QueryClientProvider client={new QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } })}>
    <Boundary count={12}>
      <Dashboard />
    </Boundary>
  </QueryClientProvider>,
);
