// The generated hooks against running servers, with each server's own tables as the judge. Edits are in edits.test.ts.
import "./page.js";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { SERVERS, type Server, type ServerName, startServer } from "./servers.js";
import { FLAGS, type Generated, generateFor, mountHook, PNG, pngFile, resetAndSignIn } from "./support.js";

interface Wanted {
  table: string;
  /** The whole row that the app's `useCreate` leaves. */
  created: object;
  fileColumn: string;
  dateField: string;
  invalid: [status: number, message: RegExp];
  signedOut: number;
}

const someTime = expect.stringMatching(/^\d{4}-\d\d-\d\dT/);

const WANTED: Record<ServerName, Wanted> = {
  "Django REST framework": {
    table: "books",
    created: {
      id: 8,
      title: "New",
      summary: "",
      status: "draft",
      price: "0.00",
      in_stock: true,
      published_at: "2025-06-07T08:09:10+00:00",
      cover: null,
      author_id: 2,
      publisher_id: null,
      tags: [2, 3],
      owner_id: 1,
      created_at: someTime,
      updated_at: someTime,
    },
    fileColumn: "cover",
    dateField: "created_at",
    invalid: [400, /may not be blank/],
    signedOut: 403,
  },
  FastAPI: {
    table: "heroes",
    created: {
      id: 8,
      name: "New",
      age: null,
      rank: "rookie",
      active: true,
      powers: ["ice"],
      last_seen: "2025-06-07T08:09:10+00:00",
      team_id: 2,
      portrait: null,
      created_at: someTime,
    },
    fileColumn: "portrait",
    dateField: "created_at",
    invalid: [422, /at least 1 character/],
    signedOut: 401,
  },
  NestJS: {
    table: "articles",
    created: {
      id: 8,
      title: "New",
      description: null,
      published: false,
      publishAt: "2025-06-07T08:09:10.000Z",
      category: 2,
      tags: [2, 3],
      image: null,
      createdAt: someTime,
      updatedAt: someTime,
    },
    fileColumn: "image",
    dateField: "createdAt",
    invalid: [400, /title should not be empty/],
    signedOut: 401,
  },
  Fastify: {
    table: "todos",
    created: {
      id: 8,
      title: "New",
      notes: null,
      done: false,
      priority: "normal",
      tags: ["work"],
      dueAt: "2025-06-07T08:09:10.000Z",
      listId: 2,
      attachment: null,
      createdAt: someTime,
    },
    fileColumn: "attachment",
    dateField: "createdAt",
    invalid: [400, /title must NOT have fewer than 1/],
    signedOut: 401,
  },
  Hono: {
    table: "tasks",
    created: {
      id: 8,
      name: "New",
      description: null,
      done: false,
      labels: ["work"],
      dueAt: "2025-06-07T08:09:10.000Z",
      projectId: 2,
      attachment: null,
      createdAt: someTime,
    },
    fileColumn: "attachment",
    dateField: "createdAt",
    invalid: [400, /Too small/],
    signedOut: 401,
  },
};

const idsOf = (rows: { id: number }[]) => rows.map(({ id }) => id);

describe.each(Object.keys(SERVERS) as ServerName[])("%s", (name) => {
  const wanted = WANTED[name];
  let server: Server;
  const rows = () => server.rows(wanted.table);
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

    /** Mounts the list beside a write, and loads all its pages. */
    async function mountWholeList(useWrite: () => any = () => null) {
      const hook = await mountHook(() => ({ ...code.app.useList(), write: useWrite() }));
      while (hook.current.hasNextPage) {
        const { data } = await hook.current.fetchNextPage({ throwOnError: true });
        await expect.poll(() => hook.current.pageCount).toBe(data.pages.length);
      }
      return hook;
    }

    test("the generated code and the app compile", () => {
      expect(code.out.warnings).toEqual([]);
      expect(code.out.typecheck()).toBe("");
    });

    test("pages through the list", async () => {
      const { current: list } = await mountWholeList();
      expect([list.pageCount, idsOf(list.rows)]).toEqual([3, idsOf(await rows())]);
      for (const row of list.rows)
        expect(row[wanted.dateField]).toEqual(flags === "no flags" ? someTime : expect.any(Date));
    });

    test("creates a row with the server's defaults, and the list shows it", async () => {
      const before = await rows();
      const list = await mountWholeList(code.app.useCreate);
      expect(await list.current.write("New")).toMatchObject({ id: 8 });
      expect(await rows()).toEqual([...before, wanted.created]);
      await expect.poll(() => idsOf(list.current.rows)).toEqual([...idsOf(before), 8]);
    });

    test("deletes a row, and the list drops it", async () => {
      const others = (await rows()).filter(({ id }) => id !== 2);
      const list = await mountWholeList(code.app.useDelete);
      await list.current.write(2);
      expect(await rows()).toEqual(others);
      await expect.poll(() => idsOf(list.current.rows)).toEqual(idsOf(others));
    });

    test("uploads a file, changes nothing else, and downloads the same bytes", async () => {
      const { updated_at, ...before } = (await rows())[1] as any;
      await (await mountHook(code.app.useUpload)).current(2, pngFile());
      expect((await rows())[1]).toEqual({
        ...before,
        [wanted.fileColumn]: PNG,
        updated_at: updated_at && someTime,
      });
      const { current: file } = await mountHook<Blob>(() => code.app.useDownload(2));
      expect(Buffer.from(await file.arrayBuffer()).toString("base64")).toBe(PNG);
    });

    test("a missing file fails with the server's 404", async () => {
      await expect(mountHook(() => code.app.useDownload(3))).rejects.toMatchObject({ status: 404 });
    });

    test("an invalid row fails with the server's message, and is not stored", async () => {
      const before = await rows();
      const error = await (await mountHook(code.app.useCreate))
        .current("")
        .catch((thrown: unknown) => thrown);
      expect([error.status, code.app.messageOf(error)]).toEqual([
        wanted.invalid[0],
        expect.stringMatching(wanted.invalid[1]),
      ]);
      expect(error.detail).toMatch(wanted.invalid[1]);
      expect(error.detail).not.toMatch(/[{[]/);
      expect(await rows()).toEqual(before);
    });

    test("a write is refused until the user signs in", async () => {
      code.api.client.configure({ auth: undefined });
      const [signIn, remove] = (await mountHook(() => [code.app.useSignIn(), code.app.useDelete()])).current;
      await expect(signIn("ada", "wrong")).rejects.toMatchObject({ name: "ApiError" });
      await expect(remove(2)).rejects.toMatchObject({ status: wanted.signedOut });
      expect(idsOf(await rows())).toContain(2);
      await signIn("ada", "secret");
      await remove(2);
      expect(idsOf(await rows())).not.toContain(2);
    });
  });
});
