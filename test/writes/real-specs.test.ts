// One edit through every edit hook of a few real specs. `npm run corpus:edits` runs the whole sample.
import { expect, test } from "vitest";
import { checkEdits } from "../../scripts/corpus/edits.js";
import { sampleSpec } from "../../scripts/outside.js";
import { generateFiles } from "../../src/generators/index.js";
import { buildModel } from "../../src/model/index.js";
import * as client from "../../src/runtime/client/index.js";
import { createPlaceholder } from "../../src/runtime/placeholder/create.js";
import * as query from "../../src/runtime/query/index.js";
import * as react from "../../src/runtime/react/index.js";
import { loadSpec } from "../../src/spec/index.js";

test.each([
  ["digitalocean.com", { send: 19, refuse: 1 }],
  ["box.com", { send: 11, refuse: 9 }],
  ["googleapis.com/drive", { send: 6, refuse: 0 }],
])("the edits of %s send valid bodies, or refuse", async (name, want) => {
  const spec = await loadSpec(sampleSpec(name));
  const api = buildModel(spec, {}, () => {});
  const files = generateFiles(api, { importExtension: "", mocks: false });
  const rows = await checkEdits(spec.document, api, files, { client, query, react, createPlaceholder });
  expect(rows.filter(({ result }) => result !== "send" && result !== "refuse")).toEqual([]);
  const send = rows.filter(({ result }) => result === "send").length;
  expect({ send, refuse: rows.length - send }).toEqual(want);
});
