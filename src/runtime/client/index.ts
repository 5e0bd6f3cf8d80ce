export { ApiError, type OtherStatus, type TransportError } from "./api-error.js";
export { createSecurity } from "./auth.js";
export { type BinaryBody, formBody, linesBody, rawBody } from "./bodies.js";
export {
  type Client,
  type ClientConfig,
  type Credential,
  type CredentialSource,
  createClient,
  type Middleware,
} from "./client.js";
export { createFetcher, type Fetcher } from "./fetcher.js";
export { createMediaFetcher, type MediaFetcher } from "./media-types.js";
export { multipartBody, multipartIfFiles } from "./multipart.js";
export { createCodec } from "./scalars/codec.js";
export type { Layout } from "./scalars/layout.js";
export { createStreamFetcher, type StreamFetcher } from "./stream.js";
export { style } from "./styles.js";
export type {
  Api,
  ApiRequest,
  FetchOptions,
  Operation,
  RequestHeaders,
  Sendable,
  Variables,
  WithVariables,
} from "./types.js";
export { type UploadInit, type UploadProgress, uploadFetch, withUploadProgress } from "./upload.js";
export { urlOf } from "./url.js";
