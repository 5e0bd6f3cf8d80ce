import { getResponse } from "msw";
import { expect, test } from "vitest";
import {
  array,
  content,
  integer,
  object,
  operation,
  parameter,
  ref,
  spec,
  string,
} from "../support/specs.js";
import { wired } from "../support/wire.js";

const requestBody = content(object({ tags: array(integer), price: { type: "number" }, room_id: integer }));
const room = parameter("room_id", "path", integer);
const rooms = spec(
  {
    "/rooms/{room_id}/notes": {
      parameters: [room],
      get: operation("listNotes", array(ref("Note"))),
      post: operation("addNote", ref("Note"), { requestBody }),
    },
    "/rooms/{room_id}/notes/{id}": {
      parameters: [room, parameter("id", "path", integer)],
      patch: operation("editNote", ref("Note"), { requestBody }),
    },
  },
  {
    Note: object({
      "id!": integer,
      "room_id!": integer,
      "tags!": array(object({ "id!": integer, "label!": string })),
      "price!": string,
    }),
  },
);

test("a row has the response's shape and its path's parent, whatever was sent", async () => {
  const out = await wired(rooms, { output: { mocks: true } });
  const { api } = out;
  const handlers = (await out.load("mocks")).statefulHandlers();
  out.reply = (request) => getResponse(handlers, request) as Promise<Response>;
  const pathParams = { room_id: 7 };
  const tag = (id: number) => ({ id, label: expect.any(String) });

  const note = await api.fetchAddNote({ pathParams, body: { tags: [3, 4], price: 9.5 } });
  expect(note).toMatchObject({ room_id: 7, tags: [tag(3), tag(4)], price: "9.5" });
  await api.fetchEditNote({ pathParams: { ...pathParams, id: note.id }, body: { tags: [5], room_id: 1 } });
  const notes = await api.fetchListNotes({ pathParams });
  expect(notes[0]).toEqual({ ...note, tags: [tag(5)] });
  expect(new Set(notes.map((each: { room_id: number }) => each.room_id))).toEqual(new Set([7]));
  expect(out.typecheck()).toBe("");
});
