import { detailOf } from "./detail.js";

/**
 * A request that did not succeed. `status` is 0 when no response arrived; `cause` then says why.
 *
 * @example
 * if (error instanceof ApiError && error.status === 404) showMessage(error.detail ?? "Not found");
 */
export class ApiError<Status extends number = number, Body = unknown> extends Error {
  override name = "ApiError";
  declare readonly status: Status;
  declare readonly body: Body;
  declare readonly headers: Headers;
  /** What the server says went wrong, for a person to read. Several messages have a line each. */
  declare readonly detail: string | undefined;

  constructor(details: { status: Status; body: Body; headers?: Headers; message?: string; cause?: unknown }) {
    const {
      status,
      body,
      headers = new Headers(),
      message = `Request failed with status ${status}`,
    } = details;
    super(message, details);
    Object.assign(this, { status, body, headers, detail: detailOf(body) });
  }
}

// Literals and not `number`, or comparing `status` could not rule out the undeclared ones.
// biome-ignore format: a table
interface StatusRanges {
  "3XX": 300 | 301 | 302 | 303 | 304 | 305 | 307 | 308;
  "4XX": 400 | 401 | 402 | 403 | 404 | 405 | 406 | 407 | 408 | 409 | 410 | 411 | 412 | 413 | 414 | 415 | 416
    | 417 | 418 | 419 | 420 | 421 | 422 | 423 | 424 | 425 | 426 | 428 | 429 | 431 | 451 | 498 | 499;
  "5XX": 500 | 501 | 502 | 503 | 504 | 505 | 506 | 507 | 508 | 509 | 510 | 511 | 520 | 521 | 522 | 523 | 524
    | 525 | 526 | 529 | 530 | 599;
}

/** The failing statuses of a range, or of all ranges, but for the `Declared` ones. */
export type OtherStatus<Declared = never, Range extends keyof StatusRanges = keyof StatusRanges> = Exclude<
  StatusRanges[Range],
  Declared
>;

/** What any operation can throw: no response (0), or a 200 whose body is not the JSON it should be. */
export type TransportError = ApiError<0 | 200, unknown>;
