import type { KeyboardEvent, ReactNode } from "react";
import type { Row } from "../page/boundary-rows.js";
import type { Group } from "./groups.js";
import { Name } from "./name.js";
import { growthOf, hasShifted } from "./size-label.js";
import { SourceButton } from "./source-button.js";

interface TreeProps {
  groups: Group[];
  selected: Group;
  onSelect(key: number): void;
  onPoint(keys: number[]): void;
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

/** A group shows the first of these that any of its boundaries is in. */
const STATES = ["error", "loading", "ready", "hidden"];

/** Keyed by what it says: a tag that moved would count towards the page's layout shift, and a new one does not. */
function Tags({ group }: { group: Group }): ReactNode {
  const state = STATES.find((each) => group.some((row) => row.state === each));
  const inState = group.filter((row) => row.state === state);
  const count = inState.length < group.length ? `${inState.length} ` : "";
  const isHeld = state !== "hidden" && inState.every(({ held }) => held);
  const label = `${count}${state}${isHeld ? ", held" : ""}`;
  const comparison = group.find((row) => hasShifted(row.comparison))?.comparison;
  const shift = comparison && (growthOf(comparison) ?? "shift");
  return (
    <span key={`${label} ${shift}`} className="tags">
      <span className="tag state" data-tone={state}>
        {label}
      </span>
      {shift && (
        <span className="tag" data-tone="warning">
          {shift}
        </span>
      )}
    </span>
  );
}

export function Tree({ groups, selected, onSelect, onPoint }: TreeProps): ReactNode {
  const rows = groups.map(([first]) => first);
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
      {groups.map((group, at) => {
        const [{ key, depth, name, source }] = group;
        const operations = [...new Set(group.flatMap((row) => row.operations))];
        const point = (): void => onPoint(group.map((row) => row.key));
        return (
          <div
            key={key}
            role="treeitem"
            aria-level={depth + 1}
            aria-selected={group === selected}
            tabIndex={group === selected ? 0 : -1}
            onKeyDown={(event) => onKeyDown(event, at)}
            onPointerEnter={point}
            onPointerLeave={() => onPoint([])}
            onFocus={({ target }) => {
              onSelect(key);
              if (target.matches(":focus-visible")) point();
            }}
            onBlur={() => onPoint([])}
          >
            {depth > 0 && <span className="branch" style={{ marginLeft: (depth - 1) * 16 + 4 }} />}
            <span className="titles">
              <b>
                <Name>{name}</Name>
              </b>{" "}
              {group.length > 1 && <span className="tag times">×{group.length}</span>}
              <span className="subtitle">
                <span className="operations">
                  <Name>{operations.join(", ")}</Name>
                </span>
                {source && <SourceButton source={source} isShort />}
              </span>
            </span>
            <Tags group={group} />
          </div>
        );
      })}
    </div>
  );
}
