import type { Codec } from "../client/operation.js";
import type { EventItem } from "../client/response/event-item.js";
import type { StreamFormat } from "../client/response/stream-items.js";
import { upgradeShape } from "../deprecated/shapes.js";
import { createPlaceholder } from "../placeholder/create.js";
import { SAMPLE_KINDS as kinds } from "../placeholder/sample.js";
import type { Shape } from "../placeholder/shape.js";
import type { Paging } from "../query/infinite-paging.js";
import type { Envelope } from "./envelope.js";
import type { ParameterKinds } from "./variables.js";

/** What generated code tells a mock about its operation's response. */
export interface MockDetails {
  /** 200 by default. */
  status?: number;
  /** `application/json` by default. */
  type?: string;
  /** JSON by default. */
  format?: "text" | "binary" | StreamFormat;
  parameters?: ParameterKinds;
  paging?: Paging;
  /** The spec's example, as JSON. */
  example?: string;
  shape?: Shape;
  list?: MockList;
  errors?: MockErrors;
  /** The operation's own, which `createMock` adds. Samples are as JSON has them, and need none. */
  codec?: Codec | undefined;
  /** The operation's own too. */
  eventItem?: EventItem | undefined;
}

/** The bodies of errors, by status: `404`, `4XX` or `default`. */
export type MockErrors = { [status: string]: Pick<MockDetails, "type" | "format" | "example" | "shape"> };

/** How a response holds its list, and how long a page of it is. */
export interface MockList {
  envelope: Envelope;
  sizeParam?: string;
  defaultSize?: number;
  maxSize?: number;
  /** 1 by default. */
  firstPage?: number;
}

const STREAM_ITEMS = 3;

export const isStream = ({ format }: MockDetails): boolean =>
  !!format && format !== "text" && format !== "binary";

/** The default data of a mock; for a stream, its items. Each call gives a new, equal value. */
export function sampleOf(details: MockDetails): unknown {
  const { example, shape } = details;
  if (example !== undefined) return isStream(details) ? [JSON.parse(example)] : JSON.parse(example);
  if (shape === undefined) return null;
  const response: Shape = isStream(details) ? ["list", shape, { length: STREAM_ITEMS }] : shape;
  return createPlaceholder(upgradeShape(response), { kinds });
}

export const sampleRows = (row: Shape, count: number): unknown[] =>
  createPlaceholder(["list", row], { kinds, count });
