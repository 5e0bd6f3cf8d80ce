import { expect, test } from "vitest";
import { dependsOnResponse } from "../../src/runtime/devtools/requests/depends-on-response.js";

const earlier = {
  operation: "getPet",
  queryKey: [],
  variables: { pathParams: { id: 7 } },
  data: {
    id: 7,
    age: 20,
    sold: true,
    city: "Bergen",
    owner: { url: "/owners/41" },
    tags: [{ id: 3n }, { id: 5n }],
  },
};

test.each([
  ["a value of the data", { queryParams: { city: "bergen" } }, true],
  ["an id cut from a URL", { pathParams: { id: 41 } }, true],
  ["ids joined into one text", { queryParams: { tags: "3,5" } }, true],
  ["a value in a body", { body: { filter: [{ age: 20 }] } }, true],
  ["no variables", undefined, false],
  ["another value", { pathParams: { id: 8 } }, false],
  ["an id that the earlier request had", { pathParams: { petId: 7 } }, false],
  ["a page size or flag that is in the data by chance", { queryParams: { limit: 20, all: true } }, false],
])("%s", (_, variables, want) => expect(dependsOnResponse(variables, earlier)).toBe(want));
