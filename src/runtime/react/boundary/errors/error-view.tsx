"use client";
import type { ReactNode } from "react";
import type { ApiError } from "../../../client/errors/api-error.js";
import { applyStyles } from "../../skeleton/mask/style-sheet.js";
import { useParentElement } from "../../skeleton/parent-element.js";
import { fillSlot, type SlotOptions, slotOf } from "../../skeleton/schema/slot.js";
import type { ErrorFallbackProps } from "../types.js";

/** Never the error's own message, which is written for developers, nor what a server says of its own failure. */
function messageFor(error: unknown): string {
  const { status = -1, detail } = Object(error) as Partial<ApiError>;
  if (status === 0) return "The server could not be reached.";
  if (status >= 400 && status < 500 && typeof detail === "string") return detail;
  return status >= 300 ? `The request failed (${status}).` : "Something went wrong.";
}

/** The default error view. It becomes a table row or a list item where it has to. */
export function ErrorView({ error, reset, ...options }: ErrorFallbackProps<Error> & SlotOptions): ReactNode {
  const { parent, probe } = useParentElement(applyStyles);
  if (probe) return probe;
  const message = messageFor(error);
  const panel = (
    <span role="alert" data-boundary-error="">
      <span>{message}</span>
      <button type="button" onClick={() => reset()}>
        Try again
      </button>
    </span>
  );
  return fillSlot(slotOf(parent, options), panel, message);
}
