"use client";
import type { CSSProperties, ReactNode } from "react";
import { useParentElement } from "../skeleton/parent-element.js";
import { fillSlot, type SlotOptions, slotOf } from "../skeleton/schema/slot.js";
import type { ErrorFallbackProps } from "./types.js";

// Inline styles are safe from a CSP here: only a browser renders this, and React sets them through the CSSOM.
const PANEL: CSSProperties = {
  display: "flex",
  flexWrap: "wrap",
  alignItems: "center",
  justifyContent: "space-between",
  gap: ".5em 1em",
  gridColumn: "1 / -1",
  padding: ".75em 1em",
  border: "1px solid rgb(225 70 70 / .45)",
  borderRadius: ".5em",
  background: "rgb(225 70 70 / .08)",
};

const BUTTON: CSSProperties = {
  padding: ".35em .9em",
  border: "1px solid",
  borderRadius: ".4em",
  background: "none",
  color: "inherit",
  font: "inherit",
  cursor: "pointer",
};

/** Never the error's own message, which is written for developers. */
function messageFor(error: unknown): string {
  const status = (error as { status?: unknown } | null)?.status;
  if (status === 0) return "The server could not be reached.";
  return typeof status === "number" && status >= 300
    ? `The request failed (${status}).`
    : "Something went wrong.";
}

/** The default error view. It becomes a table row or a list item where it has to. */
export function ErrorView({ error, reset, ...options }: ErrorFallbackProps<Error> & SlotOptions): ReactNode {
  const { parent, probe } = useParentElement();
  if (probe) return probe;
  const message = messageFor(error);
  const panel = (
    <span role="alert" data-boundary-error="" style={PANEL}>
      <span>{message}</span>
      <button type="button" onClick={() => reset()} style={BUTTON}>
        Try again
      </button>
    </span>
  );
  return fillSlot(slotOf(parent, options), panel, message);
}
