export type { BinaryBody } from "./body/encoders.js";
export { type UploadInit, type UploadProgress, uploadFetch, withUploadProgress } from "./body/upload.js";
export {
  type Client,
  type ClientConfig,
  type Credential,
  type CredentialSource,
  createClient,
  type Middleware,
} from "./client.js";
export { ApiError, type TransportError } from "./errors/api-error.js";
export type { Fetcher } from "./fetcher.js";
export { urlOf } from "./request/url.js";
export type { MediaFetcher } from "./response/media-types.js";
export type { StreamFetcher } from "./response/stream.js";
export type { ApiRequest, FetchOptions, Operation, RequestHeaders, Sendable, Variables } from "./types.js";
