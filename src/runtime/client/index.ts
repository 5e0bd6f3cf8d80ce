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
export { multipartBody, multipartIfFiles } from "./multipart.js";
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
