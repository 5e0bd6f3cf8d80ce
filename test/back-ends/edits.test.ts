// Edits every field on running servers. After each edit, the server's whole table must differ only as wanted.
import "./page.js";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { type Row, SERVERS, type Server, type ServerName, startServer } from "./servers.js";
import { FLAGS, type Generated, generateFor, mountHook, PNG, pngFile, resetAndSignIn } from "./support.js";

/** The fields that an edit sets, then the columns that change if they are others, or what its rejection says. */
type Edit = [title: string, fields: object, wanted?: object | RegExp];

interface Resource {
  read: string;
  table: string;
  /** The field of the response that holds the resource. */
  envelope?: string;
  /** `at` gives a time as the generated types have it. */
  edits(at: Generated["at"]): Edit[];
}

const TIME = "2025-06-07T08:09:10.000Z";
const PYTHON_TIME = "2025-06-07T08:09:10+00:00";
const related = (kind: string, id: number) => ({ id, name: `${kind} ${id}` });

const RESOURCES: Record<ServerName, Resource[]> = {
  "Django REST framework": [
    {
      read: "GET /api/books/{id}/",
      table: "books",
      edits: (at) => [
        ["a text", { title: "Other" }],
        ["a text that the server trims", { title: " Other " }, { title: "Other" }],
        ["a text, to empty", { summary: "" }],
        ["a choice", { status: "draft" }],
        ["a decimal that the server pads", { price: "12.5" }, { price: "12.50" }],
        ["a flag", { in_stock: true }],
        ["a time", { published_at: at(TIME) }, { published_at: PYTHON_TIME }],
        ["a time, to null", { published_at: null }],
        ["a list of ids", { tags: [2, 3] }],
        ["a list of ids, to empty", { tags: [] }],
        ["a relation with an id beside it", { author: related("Author", 2) }, { author_id: 2 }],
        ["a file", { cover: pngFile() }, { cover: PNG }],
        ["a file, to null", { cover: null }],
        ["a file and an empty list", { cover: pngFile(), tags: [] }, { cover: PNG, tags: [] }],
        ["a read-only relation", { publisher: related("Publisher", 2) }, /publisher/],
        [
          "a text and a read-only relation",
          { title: "Other", publisher: related("Publisher", 2) },
          /publisher/,
        ],
      ],
    },
  ],
  FastAPI: [
    {
      read: "GET /heroes/{hero_id}",
      table: "heroes",
      edits: (at) => [
        ["a text", { name: "Other" }],
        ["a number", { age: 31 }],
        ["a number, to null", { age: null }],
        ["a number, removed", { age: undefined }, { age: null }],
        ["a choice", { rank: "rookie" }],
        ["a flag", { active: true }],
        ["a list", { powers: ["ice"] }],
        ["a list, to empty", { powers: [] }],
        ["a time", { last_seen: at(TIME) }, { last_seen: PYTHON_TIME }],
        ["a time, removed", { last_seen: undefined }, { last_seen: null }],
        ["a relation's id", { team_id: 2 }],
        ["a relation with an id beside it", { team: related("Team", 2) }, { team_id: 2 }],
      ],
    },
  ],
  NestJS: [
    {
      read: "GET /articles/{id}",
      table: "articles",
      edits: (at) => [
        ["a text", { title: "Other" }],
        ["a text, to null", { description: null }],
        ["a flag", { published: false }],
        ["a time", { publishAt: at(TIME) }, { publishAt: TIME }],
        ["a time, to null", { publishAt: null }],
        ["a relation that is written as its id", { category: related("Category", 2) }, { category: 2 }],
        [
          "relations that are written as ids",
          { tags: [related("Tag", 2), related("Tag", 3)] },
          { tags: [2, 3] },
        ],
        ["relations, to none", { tags: [] }],
      ],
    },
  ],
  Fastify: [
    {
      read: "GET /todos/{id}",
      table: "todos",
      edits: (at) => [
        ["a text", { title: "Other" }],
        ["a text, to null", { notes: null }],
        ["a flag", { done: false }],
        ["a choice", { priority: "low" }],
        ["a list", { tags: ["work"] }],
        ["a list, to empty", { tags: [] }],
        ["a time", { dueAt: at(TIME) }, { dueAt: TIME }],
        ["a time, to null", { dueAt: null }],
        ["a relation with an id beside it", { list: related("List", 2) }, { listId: 2 }],
      ],
    },
  ],
  Hono: [
    {
      read: "GET /tasks/{id}",
      table: "tasks",
      edits: (at) => [
        ["a text", { name: "Other" }],
        ["a text, to null", { description: null }],
        ["a flag", { done: false }],
        ["a list", { labels: ["work"] }],
        ["a list, to empty", { labels: [] }],
        ["a time", { dueAt: at(TIME) }, { dueAt: TIME }],
        ["a time, to null", { dueAt: null }],
        ["a relation's id", { projectId: 2 }],
        [
          "a relation with an id beside it",
          { project: { ...related("Project", 2), color: "red" } },
          { projectId: 2 },
        ],
      ],
    },
    {
      read: "GET /projects/{id}",
      table: "projects",
      envelope: "data",
      edits: () => [
        ["a text", { name: "Other" }],
        ["a text, to null", { color: null }],
      ],
    },
  ],
};

const withoutUpdateTimes = (rows: Row[]) => rows.map(({ updated_at: _a, updatedAt: _b, ...row }) => row);

describe.each(Object.keys(SERVERS) as ServerName[])("%s", (name) => {
  let server: Server;
  beforeAll(async () => {
    server = await startServer(name);
  });
  afterAll(() => server?.close());

  describe.each(FLAGS)("with %s", (flags) => {
    let code: Generated;
    beforeAll(async () => {
      code = await generateFor(server, flags);
    });
    beforeEach(() => resetAndSignIn(server, code));

    describe.each(RESOURCES[name])("$table", ({ read, table, envelope, edits }) => {
      const at = (text: string) => (flags === "no flags" ? text : new Date(text));

      test.for(edits(at))("%s", async ([, fields, wanted = fields]) => {
        const operation = code.out.api.operations.find(({ key }) => key === read);
        const useEdit = code.api[operation?.edit?.hook ?? ""];
        expect(useEdit, "the edit hook").toBeDefined();
        const variables = { pathParams: { [/{(.+)}/.exec(read)?.[1] as string]: 1 } };
        const { current: edit } = await mountHook(() => useEdit(variables));
        const [first, ...others] = withoutUpdateTimes(await server.rows(table));

        const saving = edit((old: any) =>
          envelope ? { ...old, [envelope]: { ...old[envelope], ...fields } } : { ...old, ...fields },
        );
        if (wanted instanceof RegExp) await expect(saving).rejects.toThrow(wanted);
        else await saving;

        const changes = wanted instanceof RegExp ? {} : wanted;
        expect(withoutUpdateTimes(await server.rows(table))).toEqual([{ ...first, ...changes }, ...others]);
      });
    });
  });
});
