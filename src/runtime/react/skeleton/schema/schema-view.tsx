"use client";
import { Fragment, type ReactNode } from "react";
import { mainListOf } from "../../../placeholder/list.js";
import type { OperationCall } from "../../../query/read-call.js";
import { type Scope, useScope } from "../data/scope.js";
import { useParentElement } from "../parent-element.js";
import { fillSlot, type Slot, type SlotOptions, slotOf } from "./slot.js";
import { type Summary, summarize } from "./summary.js";

const MAX_FIELDS = 5;

/** Spans, which are valid inside a paragraph too. The style sheet lays them out. */
function Part({ is, children }: { is: string; children?: ReactNode }): ReactNode {
  return <span data-skeleton-part={is}>{children}</span>;
}

function renderCard({ hasImage, fields: [title, ...fields], prose }: Summary): ReactNode {
  if (!hasImage && fields.length === 0 && !(title && prose))
    return <Part is="prose">{prose ?? title?.[1]}</Part>;
  return (
    <Part is="card">
      {hasImage && <Part is="image" />}
      {title && <Part is="title">{title[1]}</Part>}
      {prose && <Part is="prose">{prose}</Part>}
      {fields.slice(0, MAX_FIELDS).map(([name, text], index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: names can repeat, and the order never changes
        <Part key={index} is="field">
          <Part is="line">{name}</Part>
          <Part is="line">{text}</Part>
        </Part>
      ))}
    </Part>
  );
}

function renderRow({ hasImage, fields: [title, ...fields], prose }: Summary): ReactNode {
  const detail =
    prose ??
    fields
      .slice(0, MAX_FIELDS)
      .map(([, text]) => text)
      .join(" ");
  return (
    <Part is="row">
      {hasImage && <Part is="image" />}
      <Part is="lines">
        {title && <Part is="line">{title[1]}</Part>}
        {detail && <Part is="line">{detail.slice(0, 36)}</Part>}
      </Part>
    </Part>
  );
}

function renderTableRow({ fields, prose = "Loading" }: Summary, columns: number | undefined): ReactNode {
  const length = columns ?? Math.min(fields.length || 1, MAX_FIELDS);
  return (
    <tr>
      {Array.from({ length }, (_, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a cell is its position
        <td key={index}>{(fields[index % fields.length]?.[1] ?? prose).slice(0, 16)}</td>
      ))}
    </tr>
  );
}

function renderItems(items: unknown[], isList: boolean, slot: Slot): ReactNode {
  if (slot.kind === "cell" || slot.kind === "option") {
    const summary = summarize(items[0]);
    return fillSlot(slot, summary.fields[0]?.[1] ?? summary.prose, "\u00a0");
  }
  const rows = items.map(summarize).map((summary, index) => {
    const content = (isList || slot.kind === "item" ? renderRow : renderCard)(summary);
    return (
      // biome-ignore lint/suspicious/noArrayIndexKey: placeholder rows are never reordered
      <Fragment key={index}>
        {slot.kind === "block" ? (
          content
        ) : slot.kind === "item" ? (
          <li>{content}</li>
        ) : (
          renderTableRow(summary, slot.columns)
        )}
      </Fragment>
    );
  });
  return slot.kind === "section" ? <tbody>{rows}</tbody> : rows;
}

interface SchemaViewProps extends SlotOptions {
  /** By default, the first read that the view got to. */
  subject?: OperationCall | undefined;
}

/** A generic drawing of a response, for when there is no view to render. It needs a mask above it. */
export function SchemaView({ subject, ...options }: SchemaViewProps): ReactNode {
  const { pass, optionsFor } = useScope() as Scope;
  const { parent, probe } = useParentElement();
  if (probe) return probe;
  const call = subject ?? pass.sizes.firstRequest;
  const data = call && pass.draw({ ...call, ...optionsFor(call.fetcher) });
  const list = call && mainListOf(call.shape, data);
  return renderItems(list ?? [data], list !== undefined, slotOf(parent, options));
}
