import { type ReactNode, useState } from "react";
import { commonState, holdAll } from "../holding/holds.js";
import type { Row } from "../page/boundary-rows.js";
import { forgetSizes } from "../sizes/forget.js";
import { saveSizes } from "../sizes/save.js";
import { ActionButton, HoldSwitch } from "./controls.js";
import { Details } from "./details.js";
import { groupRows } from "./groups.js";
import { Highlight } from "./highlight.js";
import { Cross, Logo } from "./icons.js";
import { Timeline } from "./timeline.js";
import { Tree } from "./tree.js";

export function Panel({ rows, onClose }: { rows: Row[]; onClose(): void }): ReactNode {
  const [selectedKey, select] = useState<number>();
  const [pointedKeys, point] = useState<number[]>([]);
  const groups = groupRows(rows);
  const selected = groups.find((group) => group.some(({ key }) => key === selectedKey)) ?? groups[0];
  const pointed = rows.filter(({ key }) => pointedKeys.includes(key));
  const common = commonState();
  return (
    <>
      {pointed.map((row, at) => (
        <Highlight key={row.key} row={row} hasLabel={at === 0} />
      ))}
      <div className="panel">
        <div className="bar">
          <h2>
            <Logo /> Suspense <span>devtools</span>
          </h2>
          <div className="tools">
            <HoldSwitch
              label="Hold all"
              value={common ?? (rows.some(({ held }) => held) ? "mixed" : undefined)}
              onChange={holdAll}
            />
            <ActionButton
              title="Forgets what skeletons remember. Then hold one, or reload, to see a first visit."
              done="Forgotten"
              action={forgetSizes}
            >
              Forget sizes
            </ActionButton>
            <ActionButton
              title="Keeps the sizes of the data that this page has loaded, for everyone's first visit."
              action={saveSizes}
            >
              Save sizes
            </ActionButton>
          </div>
          <button type="button" className="close" aria-label="Close the devtools" onClick={onClose}>
            <Cross />
          </button>
        </div>
        <div className="body">
          {selected ? (
            <>
              <Tree groups={groups} selected={selected} onSelect={select} onPoint={point} />
              <Details key={selected[0].key} group={selected} onPoint={point} />
            </>
          ) : (
            <p className="empty">
              This page has no generated boundary. With the build plugin, each {"<Suspense>"} shows here too.
            </p>
          )}
          <Timeline />
        </div>
      </div>
    </>
  );
}
