import type { KeyboardEvent, ReactNode } from "react";
import type { Row } from "../page/boundary-rows.js";
import { growthOf, hasShifted } from "./size-label.js";
import { SourceButton } from "./source-button.js";

interface TreeProps {
  rows: Row[];
  selected: Row;
  onSelect(key: number): void;
  onPoint(key: number | undefined): void;
}

/** The index of the row that a key leads to. */
function targetOf(key: string, rows: Row[], at: number): number | undefined {
  const depth = rows[at]?.depth ?? 0;
  return {
    ArrowDown: at + 1,
    ArrowUp: at - 1,
    Home: 0,
    End: rows.length - 1,
    ArrowLeft: rows.slice(0, at).findLastIndex((row) => row.depth < depth),
    ArrowRight: (rows[at + 1]?.depth ?? 0) > depth ? at + 1 : at,
  }[key];
}

/** Keyed by what it says: a tag that moved would count towards the page's layout shift, and a new one does not. */
function Tags({ row }: { row: Row }): ReactNode {
  return (
    <>
      {row.comparison && hasShifted(row.comparison) && (
        <span className="tag" data-tone="warning">
          {growthOf(row.comparison) ?? "shift"}
        </span>
      )}
      <span className="tag state" data-tone={row.state}>
        {row.held && row.state !== "hidden" ? `${row.state}, held` : row.state}
      </span>
    </>
  );
}

export function Tree({ rows, selected, onSelect, onPoint }: TreeProps): ReactNode {
  function onKeyDown(event: KeyboardEvent<HTMLElement>, at: number): void {
    const item = event.currentTarget;
    const target = targetOf(event.key, rows, at);
    if (event.key === "Enter") item.querySelector("button")?.click();
    else if (target === undefined) return;
    else (item.parentElement?.children[target] as HTMLElement | undefined)?.focus();
    event.preventDefault();
  }
  return (
    <div className="tree" role="tree" aria-label="Boundaries">
      {rows.map((row, at) => (
        <div
          key={row.key}
          role="treeitem"
          aria-level={row.depth + 1}
          aria-selected={row === selected}
          tabIndex={row === selected ? 0 : -1}
          onKeyDown={(event) => onKeyDown(event, at)}
          onPointerEnter={() => onPoint(row.key)}
          onPointerLeave={() => onPoint(undefined)}
          onFocus={({ target }) => {
            onSelect(row.key);
            if (target.matches(":focus-visible")) onPoint(row.key);
          }}
          onBlur={() => onPoint(undefined)}
        >
          {row.depth > 0 && <span className="branch" style={{ marginLeft: (row.depth - 1) * 16 + 4 }} />}
          <span className="titles">
            <b>{row.name}</b>
            <span className="subtitle">
              <span className="operations">{row.operations.join(", ")}</span>
              {row.source && <SourceButton source={row.source} isShort />}
            </span>
          </span>
          <Tags key={`${row.state} ${row.held}`} row={row} />
        </div>
      ))}
    </div>
  );
}
