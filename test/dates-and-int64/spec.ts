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

export const dateTime = { type: "string", format: "date-time" };
export const int64 = { type: "integer", format: "int64" };

/** Neighbours that round to the same number. */
export const ID = "1790000000000000123";
export const NEXT_ID = "1790000000000000124";
/** More exact than a Date, and not in UTC. */
export const TIME = "2031-05-06T07:08:09.123456+02:00";
export const INSTANT = new Date("2031-05-06T05:08:09.123Z");

export const postJson = (id = ID, title = "Hello") =>
  `{"id":${id},"title":"${title}","createdAt":"${TIME}","day":"2031-05-06","likes":3,"ownerId":${NEXT_ID}}`;

export const json = (text: string, status = 200, type = "application/json") =>
  new Response(text, { status, headers: { "content-type": type } });

const Post = ref("Post");
const id = parameter("id", "path", int64);

export const BLOG = spec(
  {
    "/posts": {
      get: operation(
        "listPosts",
        object({ "items!": array(Post), next_cursor: int64, "next_run_at!": dateTime }),
        {
          parameters: [
            parameter("cursor", "query", int64),
            parameter("since", "query", dateTime),
            parameter("ids", "query", array(int64)),
          ],
        },
      ),
      post: operation("addPost", Post, { requestBody: content(Post) }),
    },
    "/posts/{id}": {
      parameters: [id],
      get: {
        operationId: "getPost",
        responses: {
          200: content(Post),
          404: content(object({ until: string })),
          "4XX": content(object({ "until!": dateTime, by: int64 })),
        },
      },
      put: operation("savePost", Post, { requestBody: content(Post) }),
      delete: operation("deletePost"),
    },
    "/drafts/{id}": {
      parameters: [id],
      get: operation("getDraft", Post),
      patch: operation("patchDraft", Post, {
        requestBody: content(
          array(object({ op: string, path: string, value: {} })),
          "application/json-patch+json",
        ),
      }),
    },
    "/feed": { get: { operationId: "feed", responses: { 200: content(Post, "text/event-stream") } } },
    "/log": { get: { operationId: "log", responses: { 200: content(Post, "application/x-ndjson") } } },
    "/now": { get: { operationId: "now", responses: { 200: content(dateTime, "text/plain") } } },
    "/count": { get: operation("count", int64) },
    "/import": {
      post: operation("importPost", undefined, {
        parameters: [
          parameter("X-Owner", "header", int64),
          { name: "filter", in: "query", content: { "application/json": { schema: object({ id: int64 }) } } },
        ],
        requestBody: content(
          object({ at: dateTime, id: int64, post: object({ id: int64 }) }),
          "multipart/form-data",
        ),
      }),
    },
  },
  {
    Post: object({
      "id!": int64,
      "title!": string,
      "createdAt!": dateTime,
      day: { type: "string", format: "date" },
      likes: integer,
      ownerId: int64,
    }),
  },
);

/** Each way to hold a 64-bit integer, and how to make one. */
export const MODES: ["bigint" | "string", (digits: string | number) => unknown][] = [
  ["bigint", BigInt],
  ["string", String],
];
