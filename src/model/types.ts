import type { EventItem } from "../runtime/client/response/event-item.js";
import type { Paging } from "../runtime/query/infinite-paging.js";
import type { EditRules } from "../runtime/react/writes/edit-rules.js";
import type { WriteRules } from "../runtime/react/writes/rules.js";
import type { ReadGroup } from "./invalidation/read-groups.js";
import type { NameScope } from "./names.js";
import type { ModelOptions } from "./options.js";
import type { Resource } from "./resources/types.js";
import type { Field } from "./schema/fields.js";
import type { NamedSchema, Schema } from "./schema/types.js";

/** Everything that generators know about an API. */
export interface ApiModel {
  /** The first part of every query key. */
  name: string;
  title: string;
  /** The default server with no trailing slash; empty when the spec names none. */
  baseUrl: string;
  securitySchemes: SecurityScheme[];
  schemas: NamedSchema[];
  operations: Operation[];
  /** Every name that `index.ts` exports. A step that adds an export claims its name here. */
  names: NameScope;
  /** How names are chosen, for the steps that add some. */
  naming: Pick<ModelOptions, "names" | "previousNames">;
  scalars: Pick<ModelOptions, "dates" | "int64">;
}

export interface SecurityScheme {
  id: string;
  in: "header" | "query" | "cookie";
  /** The header, query parameter or cookie that carries the credential. */
  name: string;
  /** What stands before the credential: `Bearer`, `Basic` or another HTTP scheme. */
  prefix?: string;
  /** The same for an API key, where only the scheme's description names it. */
  describedPrefix?: string;
}

export interface Operation {
  /** Method and path as the spec writes them: `GET /pet/{petId}`. */
  key: string;
  /** Its JSON pointer, for warnings. */
  location: string;
  operationId: string | undefined;
  names: OperationNames;
  /** The name of the files that its code goes to. */
  group: string;
  /** A stream has no query, and gets the hook and components of a write. */
  kind: "read" | "write" | "stream";
  /** In upper case. */
  method: string;
  /** The path template with no fragment. A few specs end it with a fixed query. */
  path: string;
  /** The operation's own server, where it differs from the API's. */
  server: string | undefined;
  summary: string | undefined;
  description: string | undefined;
  deprecated: boolean;
  parameters: Parameter[];
  body: RequestBody | undefined;
  /** Exact statuses, then ranges. `default` stands here when no 2xx is declared. */
  successes: ApiResponse[];
  failures: ApiResponse[];
  /** What the fetcher resolves to; for a stream, one item. */
  data: Schema;
  /** The streamed form of a response that also comes whole, and the name of its own fetcher. */
  alsoStreams?: { fetcher: string; content: Content };
  /** Set where a call can choose among media types that give different results. */
  mediaTypes?: MediaTypes;
  /** Alternatives, each the ids of the schemes that are sent together. */
  security: string[][];
  /** This and all that follows is inferred once every operation is read. */
  resource: Resource;
  /** The list that the response is, or wraps. */
  list?: Field;
  /** The query parameter, or the field of the body, that sets a list's length. */
  sizeParam?: string;
  /** On a read that has an infinite query. */
  paging?: { query: string; hook: string; rules: Paging };
  /** On a write: what it does to the cache. */
  cacheRules?: CacheRules;
  /** On a read that has an edit hook. */
  edit?: { hook: string; write: Operation; group: string; rules: EditRules };
}

export type CacheRules = Omit<WriteRules, "shownBy" | "id"> & { shownBy?: ReadGroup[]; id?: string[] };

export interface MediaTypes {
  /** What each one gives. Those that are read as usual have the content of a success. */
  contents: Map<string, Content>;
  /** The names of its exports. Only a read has a query. */
  fetcher?: string;
  query?: string;
  type?: string;
}

/** The exported names for `getPetById`. */
export interface OperationNames {
  /** `getPetById`; unique in the API. */
  id: string;
  /** `GetPetById` */
  pascal: string;
  fetcher: string;
  query: string;
  /** `useGetPetById`, a query or a mutation. */
  hook: string;
  suspenseHook: string;
  skeleton: string;
  boundary: string;
  variables: string;
  response: string;
  error: string;
}

export interface Parameter {
  /** The wire name. */
  name: string;
  /** Its key in `variables`: the wire name, but for camel-cased path parameters of `@openapi-codegen`. */
  key: string;
  /** A `querystring` parameter is the whole query. */
  in: "path" | "query" | "querystring" | "header" | "cookie";
  required: boolean;
  schema: Schema;
  /** `json` stands for a parameter with JSON `content`. */
  style: Style;
  explode: boolean;
  allowReserved: boolean;
  /** Set on a path value whose slashes separate segments. Its form: `**`, or such as `shelves/*`. */
  segments?: string;
  /** Set on a path value that is only a part of its segment, and may not be left out of it. */
  mustNotBeEmpty?: boolean;
  /** What a path parameter says outright about its slashes, which overrules any guess. */
  keepsSlashes?: boolean | undefined;
  /** By field, for a `querystring` parameter. */
  encoding?: Map<string, FieldEncoding>;
  description: string | undefined;
  deprecated: boolean;
}

export type Style =
  | "simple"
  | "label"
  | "matrix"
  | "form"
  | "cookie"
  | "spaceDelimited"
  | "pipeDelimited"
  | "tabDelimited"
  | "deepObject"
  | "json";

export interface Content {
  mediaType: string;
  format: "json" | "text" | "binary" | "form" | "multipart" | "events" | "lines";
  /** For `events` and `lines`, one item. */
  schema: Schema;
  /** Set when an `events` schema describes the whole event and not its data. */
  eventItem?: EventItem;
  /** The spec's first inline example, unchecked. Lazy, as it may stand behind a reference. */
  example(): unknown;
}

export interface RequestBody extends Content {
  required: boolean;
  description: string | undefined;
  /** By field, for forms. */
  encoding: Map<string, FieldEncoding>;
  /** For text or bytes: the other media types that the operation takes. */
  otherTypes: string[];
  /**
   * Set where a body that holds a file is sent as a multipart form instead. Its schema takes every body, with or
   * without files. Until schemas are read, it is the form's own, and absent if that is the same as the JSON's.
   */
  withFiles?: { schema: Schema | undefined; encoding: Map<string, FieldEncoding> };
}

export interface FieldEncoding {
  contentType?: string;
  style?: Style;
  explode?: boolean;
  allowReserved?: boolean;
}

export interface ApiResponse {
  /** `200`, `2XX` or `default`. */
  status: string;
  /** The preferred media type; none for an empty response. */
  content: Content | undefined;
  /** Declared header names, in lower case. */
  headers: string[];
}
