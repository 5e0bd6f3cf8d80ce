// biome-ignore-all lint/correctness/noComponentHookFactories: each run renders its hooks once
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { generated } from "../support/generated.js";
import { QUERY_VERSIONS, switchQueryTo } from "./query-versions.js";
import { answerWith, hookResult, listOf, object, ref, refusal, specOf } from "./support.js";
import { broadcastQueryClient, manualChannel, persist } from "./tabs.js";

const Note = ref("Note");
const log = listOf({ type: "string" });
const schemas = { Note: object({ owner: "string", a: "string", b: "string", log, stars: "integer" }) };

const step = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({
      edit: fc.constantFrom("a", "b", "log"),
      hook: fc.nat(2),
      isBad: fc.nat(3).map((n) => n === 0),
    }),
  },
  { weight: 9, arbitrary: fc.record({ advance: fc.nat(5) }) },
  {
    weight: 5,
    arbitrary: fc.record({
      event: fc.constantFrom("refetch", "invalidate", "setQueryData", "hydrate", "star", "toggleOnline"),
    }),
  },
  { weight: 1, arbitrary: fc.record({ signOut: fc.constantFrom("clear", "removeQueries", "resetQueries") }) },
);

const tabStep = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({ edit: fc.constantFrom("a", "b", "log"), isBad: fc.nat(4).map((n) => n === 0) }),
  },
  { weight: 6, arbitrary: fc.record({ advance: fc.nat(5) }) },
  {
    weight: 8,
    arbitrary: fc.record({
      event: fc.constantFrom("star", "toggleOnline", "deliver", "refetchOtherTab", "switchTab", "reload"),
    }),
  },
);

const offlineStep = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({ edit: fc.constantFrom("a", "b", "log", "owner"), hook: fc.nat(1) }),
  },
  { weight: 2, arbitrary: fc.record({ write: fc.constantFrom("a", "b") }) },
  { weight: 10, arbitrary: fc.record({ advance: fc.nat(5) }) },
  {
    weight: 7,
    arbitrary: fc.record({
      event: fc.constantFrom("toggleOnline", "failNext", "wait", "catchUp", "refetch", "reload"),
    }),
  },
);

/** `SEED` and `RUNS` widen the search. */
const runsOn = (version: string) => ({
  seed: Number(process.env.SEED ?? 7),
  numRuns: Number(process.env.RUNS ?? (version === "latest" ? 100 : 30)),
});

const settle = () => new Promise((resolve) => setImmediate(resolve));
const editable = ({ owner, a, b, log }: any) => ({ owner, a, b, log });

/** One user: their note on the server, and what they did. */
function newUser(owner: string) {
  const first = { owner, a: "", b: "", log: [] as string[], stars: 0 };
  const edits: { field: string; value: string; state: string }[] = [];
  function without(isLeftOut: (state: string) => boolean) {
    const note: any = { ...first };
    for (const { field, value, state } of edits) {
      if (!isLeftOut(state)) note[field] = field === "log" ? [...note.log, value] : value;
    }
    return note;
  }
  return { owner, note: first, version: 1, stars: 0, saving: 0, edits, without };
}

const SERVERS = [
  { method: "PATCH", answers: true, isConditional: false },
  { method: "PATCH", answers: false, isConditional: true },
  { method: "PUT", answers: true, isConditional: true },
  { method: "PUT", answers: false, isConditional: false },
];

async function apiOf({ method, answers }: (typeof SERVERS)[number]) {
  const operations = {
    "GET /note": { id: "getNote", returns: Note, query: { pretty: "boolean" } },
    [`${method} /note`]: { id: "saveNote", takes: Note, returns: answers ? Note : undefined },
    "POST /note/star": { id: "star" },
  };
  return (await generated(specOf(operations, schemas))).load("index");
}

describe.each(QUERY_VERSIONS)("on TanStack Query %s", (version) => {
  test.each(SERVERS)("$method, answering: $answers, conditional: $isConditional", async (server) => {
    const tanstack = await switchQueryTo(version);
    const { onlineManager } = tanstack;
    const api = await apiOf(server);
    const variants = [{}, { queryParams: { pretty: true } }];
    const queries = variants.map((variables) => api.getNoteQuery(variables));
    const write = server.isConditional
      ? (_note: unknown, { etag }: any) => ({ headers: { "If-Match": etag } })
      : undefined;

    const property = fc.asyncProperty(
      fc.array(step, { minLength: 10, maxLength: 50, size: "max" }),
      async (steps) => {
        let user = newUser("user0");
        const users = [user];
        // A request waits twice: to reach the server, and for its answer to come back. The steps pick what moves.
        const network: (() => void)[] = [];
        const travel = () => new Promise<void>((resolve) => network.push(resolve));
        let isLoading = false;
        answerWith(api.client, async ({ line, body, headers }) => {
          const sender = user;
          const answerOf = (data: unknown) =>
            Response.json(data, { headers: { etag: `"${sender.version}"` } });
          if (isLoading && line.startsWith("GET")) return answerOf(sender.note);
          if (body) sender.saving++;
          await travel();
          let answer: Response | undefined;
          if (JSON.stringify(body ?? "").includes("bad")) answer = refusal(422);
          else if (body && write && headers.get("if-match") !== `"${sender.version}"`) answer = refusal(412);
          else if (!line.startsWith("GET")) {
            sender.note = { ...sender.note, ...(body ?? { stars: sender.note.stars + 1 }) };
            sender.version++;
            if (!body) sender.stars++;
            if (!body || !server.answers) answer = new Response(null, { status: 204 });
          }
          answer ??= answerOf(sender.note);
          await travel();
          if (body) sender.saving--;
          return answer;
        });

        const queryClient = new tanstack.QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } });
        queryClient.mount();
        async function signIn() {
          onlineManager.setOnline(true);
          isLoading = true;
          await Promise.all(queries.map((query) => queryClient.fetchQuery(query)));
          isLoading = false;
          const leave = new tanstack.QueryObserver(queryClient, queries[0]).subscribe(() => {});
          const useHooks = () => ({
            star: api.useStar(),
            edits: [
              api.useEditNote(variants[0], { write }),
              api.useEditNote(variants[0], { write, invalidates: [] }),
              api.useEditNote(variants[1], { write }),
            ],
          });
          return { leave, ...hookResult(useHooks, queryClient, tanstack.QueryClientProvider) };
        }
        let screen = await signIn();
        const { queryKey } = queries[0];

        const events: Record<string, () => unknown> = {
          refetch: () => queryClient.refetchQueries({ queryKey, exact: true }),
          invalidate: () => queryClient.invalidateQueries(),
          setQueryData: () =>
            queryClient.setQueryData(queryKey, (note: any) => ({ ...note, seen: !note.seen })),
          hydrate() {
            const other = new tanstack.QueryClient();
            other.setQueryData(queryKey, user.note, {
              updatedAt: Number(queryClient.getQueryState(queryKey)?.dataUpdatedAt) + 1,
            });
            tanstack.hydrate(queryClient, tanstack.dehydrate(other));
            other.clear();
          },
          // A write that starts while an edit is on its way races with it on the server, beyond any client's reach.
          star: () => user.saving === 0 && onlineManager.isOnline() && screen.star.mutate(),
          toggleOnline: () => onlineManager.setOnline(!onlineManager.isOnline()),
        };
        function check() {
          expect(user.saving).toBeLessThan(2);
          for (const query of queries) {
            const state = queryClient.getQueryState(query.queryKey);
            expect(state?.error).toBeNull();
            expect(editable(state?.data)).toEqual(editable(user.without((each) => each === "rejected")));
          }
        }

        for (const each of steps) {
          if ("edit" in each) {
            const { edit: field, hook, isBad } = each;
            const made = {
              field,
              value: `${isBad ? "bad" : "ok"}${user.edits.length}-${user.owner}`,
              state: "open",
            };
            const maker = user;
            user.edits.push(made);
            const change = (note: any) => ({
              ...note,
              [field]: field === "log" ? [...note.log, made.value] : made.value,
            });
            screen.edits[hook](
              field === "a" ? change(queryClient.getQueryData(queries[hook >> 1].queryKey)) : change,
            ).then(
              () => Object.assign(made, { state: "saved" }),
              (error: Error) => {
                made.state = "rejected";
                if (!isBad && maker === user) made.state = `rejected for no reason: ${error.message}`;
              },
            );
            check();
            continue;
          }
          if ("signOut" in each) {
            screen.leave();
            user = newUser(`user${users.length}`);
            users.push(user);
            void queryClient[each.signOut]();
            const late = screen.edits[0]((note: any) => ({ ...note, a: "late" })).catch(() => "rejected");
            screen = await signIn();
            expect(await late).toBe("rejected");
          } else if ("event" in each) {
            await settle();
            events[each.event]?.();
          } else network.splice(each.advance % network.length, 1)[0]?.();
          await settle();
          check();
        }
        onlineManager.setOnline(true);
        for (await settle(); network.length > 0; check()) {
          network.pop()?.();
          await settle();
        }

        for (const { note, edits, stars, without } of users) {
          expect(edits.filter(({ state }) => state !== "saved" && state !== "rejected")).toEqual([]);
          expect(note).toEqual({ ...without((state) => state !== "saved"), stars });
        }
        screen.leave();
        queryClient.unmount();
        queryClient.clear();
      },
    );
    await fc.assert(property, runsOn(version));
  });

  // An edit may reject because reads lag, so the server alone is the judge: it must end with all that was valid.
  test.each(
    ["PATCH", "PUT"].flatMap((method) =>
      [true, false].map((answers) => ({ method, answers, isConditional: false })),
    ),
  )(
    "$method, answering: $answers, with retries, reads that lag, plain writes and reloads",
    async (server) => {
      const tanstack = await switchQueryTo(version);
      const { registerWrites } = await import("../../src/runtime/react/index.js");
      const { onlineManager } = tanstack;
      const api = await apiOf(server);
      const query = api.getNoteQuery();
      const useHooks = () => ({
        save: api.useSaveNote(),
        edits: [api.useEditNote(), api.useEditNote({}, { invalidates: [] })],
      });
      vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
      onTestFinished(() => void vi.useRealTimers());
      const wait = () => vi.advanceTimersByTimeAsync(1000).then(settle);

      const property = fc.asyncProperty(
        fc.constantFrom("online", "offlineFirst"),
        fc.array(offlineStep, { minLength: 10, maxLength: 50, size: "max" }),
        async (networkMode, steps) => {
          let primary: any = { owner: "user", a: "", b: "", log: [] };
          let [replica, wanted] = [primary, primary];
          let [failures, reads, hasRead] = [0, 0, false];
          const network: (() => void)[] = [];
          const travel = () => new Promise<void>((resolve) => network.push(resolve));
          answerWith(api.client, async ({ body }) => {
            if (!onlineManager.isOnline()) throw new TypeError("Failed to fetch");
            await travel();
            if (failures > 0 && failures--) return refusal(503);
            if (JSON.stringify(body ?? "").includes("bad")) return refusal(422);
            if (body) primary = { ...primary, ...body };
            else if (!hasRead) [replica, hasRead] = [primary, true];
            const answer = { ...(body ? primary : replica), signedUrl: `/file?${reads++}` };
            await travel();
            return body && !server.answers ? new Response(null, { status: 204 }) : answer;
          });
          async function finishRequests() {
            for (await settle(); network.length > 0; await settle()) network.pop()?.();
          }
          async function openPage(stored?: ReturnType<typeof persist>) {
            const retry = (_count: number, error: any) => [0, 503].includes(error.status);
            const queryClient = new tanstack.QueryClient({
              defaultOptions: {
                queries: { staleTime: 60_000, retry: true },
                mutations: { networkMode, retry, retryDelay: 500 },
              },
            });
            registerWrites(queryClient, [api.useSaveNote]);
            const storage = persist(queryClient);
            if (stored) await stored.restoreInto(queryClient);
            else await Promise.all([queryClient.fetchQuery(query), finishRequests()]);
            queryClient.mount();
            const leave = new tanstack.QueryObserver(queryClient, query).subscribe(() => {});
            const close = () => [leave(), queryClient.unmount(), queryClient.clear()];
            return {
              queryClient,
              storage,
              close,
              ...hookResult(useHooks, queryClient, tanstack.QueryClientProvider),
            };
          }
          onlineManager.setOnline(true);
          let page = await openPage();
          let [plainWrites, hasOldLog] = [0, false];

          const events: Record<string, () => unknown> = {
            toggleOnline: () => onlineManager.setOnline(!onlineManager.isOnline()),
            failNext: () => failures++,
            wait,
            catchUp() {
              replica = primary;
            },
            refetch: () => void page.queryClient.refetchQueries(),
            async reload() {
              onlineManager.setOnline(false);
              for (let round = 0; round < 3; round++) await finishRequests().then(wait);
              // What a page knew of the lag goes with it, so the first read of the next one is up to date.
              hasRead = false;
              const old = page;
              page = await openPage(old.storage);
              old.close();
              hasOldLog = `${page.queryClient.getQueryData(query.queryKey).log}` !== `${wanted.log}`;
            },
          };
          for (const [index, each] of steps.entries()) {
            if ("edit" in each) {
              const { edit: field, hook } = each;
              // An updater that is stored with an old value rightly fails.
              if (field === "log" && hasOldLog) continue;
              // The server refuses every new owner.
              const value = `${field === "owner" ? "bad" : "ok"}${index}`;
              const change = (note: any) => ({
                ...note,
                [field]: field === "log" ? [...note.log, value] : value,
              });
              if (field !== "owner") wanted = change(wanted);
              const edit = page.edits[hook];
              edit(field === "log" ? change : change(page.queryClient.getQueryData(query.queryKey))).catch(
                () => {},
              );
            } else if ("write" in each) {
              // Two plain writes that are made online race, as they do with `useMutation`.
              const pending = page.queryClient.getMutationCache().findAll({ status: "pending" });
              if (plainWrites > 0 && !pending.every(({ state }: any) => state.isPaused)) continue;
              const body = { ...(server.method === "PUT" && wanted), [each.write]: `plain${index}` };
              wanted = { ...wanted, ...body };
              plainWrites++;
              page.save.mutateAsync({ body }).then(
                () => plainWrites--,
                () => plainWrites--,
              );
            } else if ("event" in each) await events[each.event]?.();
            else network.splice(each.advance % network.length, 1)[0]?.();
            await settle();
          }
          onlineManager.setOnline(true);
          for (let round = 0; round < 200 && page.queryClient.isMutating(); round++)
            await finishRequests().then(wait);

          expect([page.queryClient.isMutating(), primary]).toEqual([0, wanted]);
          page.close();
          await finishRequests();
        },
      );
      await fc.assert(property, runsOn(version));
    },
  );

  // The user works in one tab at a time, and may reload it while its writes are paused.
  test.each(
    SERVERS.filter(({ isConditional }) => !isConditional).flatMap((each) => [
      each,
      { ...each, answers: !each.answers },
    ]),
  )("$method, answering: $answers, with a second tab and a persister", async (server) => {
    const tanstack = await switchQueryTo(version);
    const { registerWrites } = await import("../../src/runtime/react/index.js");
    const { onlineManager } = tanstack;
    const api = await apiOf(server);
    const query = api.getNoteQuery();
    const useHooks = () => ({ star: api.useStar(), edit: api.useEditNote() });

    const property = fc.asyncProperty(
      fc.array(tabStep, { minLength: 10, maxLength: 40, size: "max" }),
      async (steps) => {
        const user = newUser("user");
        const network: (() => void)[] = [];
        const travel = () => new Promise<void>((resolve) => network.push(resolve));
        answerWith(api.client, async ({ line, body }) => {
          if (body) user.saving++;
          await travel();
          const isRefused = JSON.stringify(body ?? "").includes("bad");
          if (!line.startsWith("GET") && !isRefused)
            user.note = { ...user.note, ...(body ?? { stars: user.note.stars + 1 }) };
          const { note } = user;
          await travel();
          if (body) user.saving--;
          if (isRefused) return refusal(422);
          return line.startsWith("GET") || (body && server.answers)
            ? note
            : new Response(null, { status: 204 });
        });
        const channel = manualChannel();
        /** Goes online and lets requests run, the newest first, until `isDone`. */
        async function run(isDone = () => false) {
          onlineManager.setOnline(true);
          for (await settle(); network.length > 0 && !isDone(); await settle()) network.pop()?.();
        }
        async function openTab(stored?: ReturnType<typeof persist>) {
          const queryClient = new tanstack.QueryClient({
            defaultOptions: { queries: { staleTime: 60_000 } },
          });
          registerWrites(queryClient, [api.useSaveNote, api.useStar]);
          const storage = persist(queryClient);
          if (stored) await stored.restoreInto(queryClient);
          else await Promise.all([queryClient.fetchQuery(query), run()]);
          queryClient.mount();
          const stops = [
            broadcastQueryClient({ queryClient, options: channel.options }),
            new tanstack.QueryObserver(queryClient, query).subscribe(() => {}),
            () => queryClient.unmount(),
          ];
          const hooks = hookResult(useHooks, queryClient, tanstack.QueryClientProvider);
          const close = () => stops.map((stop) => stop());
          return { queryClient, storage, close, ...hooks };
        }
        let [tab, other] = [await openTab(), await openTab()];
        const mutations = () => tab.queryClient.getMutationCache().findAll({ status: "pending" });
        const open = () => user.edits.filter(({ state }) => state === "open");

        let hasRefusal = false;
        const events: Record<string, () => unknown> = {
          star() {
            if (user.saving > 0) return;
            user.stars++;
            tab.star.mutate();
          },
          toggleOnline: () => onlineManager.setOnline(!onlineManager.isOnline()),
          deliver: channel.deliver,
          refetchOtherTab: () => void other.queryClient.refetchQueries(),
          async switchTab() {
            // The other tab's own refetch may still be out, with data from before these writes.
            await run(() => mutations().length + open().length === 0 && tab.queryClient.isFetching() === 0);
            channel.deliver();
            [tab, other] = [other, tab];
          },
          async reload() {
            // Only paused requests are stored. Around a refusal the edits go one by one, and only the first is a request.
            const isStored = mutations().every(({ state }: any) => state.isPaused);
            if (!isStored || (hasRefusal && open().length > 0)) return;
            tab.close();
            for (const edit of open()) edit.state = "saved";
            const old = tab;
            tab = await openTab(old.storage);
            old.queryClient.getMutationCache().clear();
            if (onlineManager.isOnline()) void tab.queryClient.resumePausedMutations();
          },
        };
        for (const each of steps) {
          if ("edit" in each) {
            const { edit: field, isBad } = each;
            const value = `${isBad ? "bad" : "ok"}${user.edits.length}`;
            const made = { field, value, state: "open" };
            hasRefusal = isBad || (hasRefusal && open().length > 0);
            user.edits.push(made);
            tab
              .edit((note: any) => ({ ...note, [field]: field === "log" ? [...note.log, value] : value }))
              .then(
                () => Object.assign(made, { state: "saved" }),
                // After a reload, the edit is the next page's.
                (error: Error) =>
                  made.state === "open" && Object.assign(made, { state: isBad ? "rejected" : error.message }),
              );
          } else if ("event" in each) await events[each.event]?.();
          else network.splice(each.advance % network.length, 1)[0]?.();
          await settle();
        }
        await run();

        const failed = tab.queryClient.getMutationCache().findAll({ status: "error" });
        expect(user.edits.filter(({ state }) => state !== "saved" && state !== "rejected")).toEqual([]);
        expect(user.note, failed.map((m: any) => m.state.error.message).join()).toEqual({
          ...user.without((state) => state !== "saved"),
          stars: user.stars,
        });
        for (const each of [tab, other]) {
          each.close();
          each.queryClient.clear();
        }
      },
    );
    await fc.assert(property, runsOn(version));
  });
});
