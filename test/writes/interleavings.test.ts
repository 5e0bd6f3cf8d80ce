// biome-ignore-all lint/correctness/noComponentHookFactories: each run renders its hooks once
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { QUERY_VERSIONS, switchQueryTo } from "./query-versions.js";
import { answerWith, hookResult, listOf, object, ref, refusal, specOf } from "./support.js";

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

describe.each(QUERY_VERSIONS)("on TanStack Query %s", (version) => {
  test.each(SERVERS)("$method, answering: $answers, conditional: $isConditional", async (server) => {
    const tanstack = await switchQueryTo(version);
    const { onlineManager } = tanstack;
    const operations = {
      "GET /note": { id: "getNote", returns: Note, query: { pretty: "boolean" } },
      [`${server.method} /note`]: { id: "saveNote", takes: Note, returns: server.answers ? Note : undefined },
      "POST /note/star": { id: "star" },
    };
    const api = await (await generated(specOf(operations, schemas))).load("index");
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
    await fc.assert(property, {
      seed: 7,
      numRuns: version === "latest" ? 100 : 30,
    });
  });
});
