export { ApiError, type TransportError } from "./api-error.js";
export type { BinaryBody } from "./bodies.js";
export {
  type Client,
  type ClientConfig,
  type Credential,
  type CredentialSource,
  createClient,
  type Middleware,
} from "./client.js";
export type { Fetcher } from "./fetcher.js";
export type { MediaFetcher } from "./media-types.js";
export type { StreamFetcher } from "./stream.js";
export type { ApiRequest, FetchOptions, Operation, RequestHeaders, Sendable, Variables } from "./types.js";
export { type UploadInit, type UploadProgress, uploadFetch, withUploadProgress } from "./upload.js";
export { urlOf } from "./url.js";
