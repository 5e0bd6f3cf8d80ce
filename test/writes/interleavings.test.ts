import fc from "fast-check";
import { expect, test } from "vitest";
import { createEditor } from "../../src/runtime/react/writes/editor.js";
import { generated } from "../support/generated.js";
import { answerWith, listOf, newQueryClient, object, ref, refusal, specOf } from "./support.js";

const Note = ref("Note");
const schemas = {
  Note: object({ id: "integer", a: "string", b: "string", log: listOf({ type: "string" }) }),
};
const FIRST = { id: 1, a: "", b: "", log: [] as string[] };

const step = fc.oneof(
  fc.record({ edit: fc.constantFrom("a", "b", "log"), isBad: fc.nat(3).map((n) => n === 0) }),
  fc.record({ advance: fc.nat(5) }),
  fc.record({ advance: fc.nat(5) }),
  fc.constant({ refetch: true }),
);

const settle = () => new Promise((resolve) => setImmediate(resolve));
function applied(edits: any[]) {
  const note: any = { ...FIRST };
  for (const { field, value } of edits) note[field] = field === "log" ? [...note.log, value] : value;
  return note;
}

test.each([
  ["PATCH", true],
  ["PATCH", false],
  ["PUT", true],
])("%s, answering with the resource: %s", async (method, answers) => {
  const out = await generated(
    specOf(
      {
        "GET /notes/{id}": { id: "getNote", returns: Note },
        [`${method} /notes/{id}`]: { id: "saveNote", takes: Note, returns: answers ? Note : undefined },
      },
      schemas,
    ),
  );
  const api = await out.load("index");
  const editable = {
    read: api.fetchGetNote,
    write: api.useSaveNote,
    rules: out.api.operations[0]?.edit?.rules as any,
  };
  const variables = { pathParams: { id: "1" } };
  const options = api.getNoteQuery(variables);

  const property = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 40 }), async (steps) => {
    let stored = FIRST;
    let writing = 0;
    // A request waits twice: to reach the server, and for its answer to come back. The steps pick what moves.
    const network: (() => void)[] = [];
    const travel = () => new Promise<void>((resolve) => network.push(resolve));
    const { calls } = answerWith(api.client, async ({ body }) => {
      if (body) writing++;
      await travel();
      const isRefused = JSON.stringify(body ?? "").includes("bad");
      if (body && !isRefused) stored = { ...stored, ...body };
      const answer = isRefused ? refusal(422) : body && !answers ? null : stored;
      await travel();
      if (body) writing--;
      return answer;
    });
    const queryClient = newQueryClient();
    queryClient.setQueryData(options.queryKey, FIRST);
    const edit = createEditor(queryClient, editable, options.queryKey, { variables, options: {} });
    const edits: any[] = [];
    const check = () => {
      expect(queryClient.getQueryData(options.queryKey)).toEqual(
        applied(edits.filter(({ state }) => state !== "refused")),
      );
      expect(writing).toBeLessThan(2);
    };

    for (const each of steps) {
      if ("edit" in each) {
        const made = {
          field: each.edit,
          value: `${each.isBad ? "bad" : "ok"}${edits.length}`,
          state: "open",
        };
        edits.push(made);
        edit(made.field === "log" ? (log: string[]) => [...log, made.value] : made.value, [made.field]).then(
          () => Object.assign(made, { state: "saved" }),
          () => Object.assign(made, { state: "refused" }),
        );
        check();
        continue;
      }
      if ("refetch" in each) queryClient.query({ ...options, staleTime: 0 }).catch(() => {});
      else network.splice(each.advance % network.length, 1)[0]?.();
      await settle();
      check();
    }
    for (await settle(); network.length > 0 || edits.some(({ state }) => state === "open"); check()) {
      network.pop()?.();
      await settle();
    }

    expect(edits.filter(({ state, value }) => state === "refused" && value.startsWith("ok"))).toEqual([]);
    expect(stored).toEqual(applied(edits.filter(({ state }) => state === "saved")));
    expect(calls.filter(({ body }) => body).length).toBeLessThanOrEqual(2 * edits.length);
    queryClient.clear();
  });
  await fc.assert(property, { seed: 7, numRuns: 150 });
});
