"use client";
import type { ReactNode } from "react";

/** The element that each row of a schema skeleton, or an error view, is rendered as. */
export type RowTag = "div" | "li" | "tr";

export interface SlotOptions {
  /** Found from the parent element, except on a server: set it there inside a table or a list. */
  as?: RowTag | undefined;
  /** The number of cells in a table row. By default, that of the table's widest row. */
  columns?: number | undefined;
}

/** What content must look like to be valid where it stands. */
export interface Slot {
  kind: "block" | "item" | "row" | "section" | "cell" | "option";
  columns: number | undefined;
}

const KINDS: { [tag: string]: Slot["kind"] } = {
  UL: "item",
  OL: "item",
  MENU: "item",
  TABLE: "section",
  THEAD: "row",
  TBODY: "row",
  TFOOT: "row",
  TR: "cell",
  SELECT: "option",
  OPTGROUP: "option",
};

function countColumns(parent: Element | undefined): number | undefined {
  let widest = 0;
  for (const { cells } of parent?.closest("table")?.rows ?? [])
    widest = Math.max(
      widest,
      [...cells].reduce((sum, cell) => sum + cell.colSpan, 0),
    );
  return widest || undefined;
}

export function slotOf(parent: Element | undefined, { as, columns }: SlotOptions): Slot {
  const given = as && ({ div: "block", li: "item", tr: "row" } as const)[as];
  return { kind: given ?? KINDS[parent?.tagName ?? ""] ?? "block", columns: columns ?? countColumns(parent) };
}

/** Wraps phrasing content in what its slot demands, across the whole width. An option takes only `text`. */
export function fillSlot({ kind, columns }: Slot, content: ReactNode, text?: string): ReactNode {
  if (kind === "block") return content;
  if (kind === "item") return <li style={{ listStyle: "none" }}>{content}</li>;
  if (kind === "option") return <option disabled>{text}</option>;
  if (kind === "cell") return <td>{content}</td>;
  const row = (
    <tr>
      <td colSpan={columns}>{content}</td>
    </tr>
  );
  return kind === "row" ? row : <tbody>{row}</tbody>;
}
