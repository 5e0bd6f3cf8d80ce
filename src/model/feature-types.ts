import type { Paging } from "../runtime/query/infinite-paging.js";
import type { EditRules } from "../runtime/react/writes/edit-rules.js";
import type { WriteRules } from "../runtime/react/writes/rules.js";
import type { Field } from "./paging/fields.js";
import type { Operation } from "./types.js";

/** What is inferred about an operation from its parameters and its neighbours. */
export interface OperationFeatures {
  /** The list that the response is, or wraps. Paging, cache rules, placeholders and mocks all go by it. */
  list?: Field;
  /** The query parameter that sets a list's length. */
  sizeParam?: string;
  /** On a read that has an infinite query. */
  paging?: { query: string; hook: string; rules: Paging };
  /** On a write: what it does to the cache. */
  cacheRules?: WriteRules;
  /** On a read that has an edit hook. */
  edit?: { hook: string; write: Operation; group: string; rules: EditRules };
}
