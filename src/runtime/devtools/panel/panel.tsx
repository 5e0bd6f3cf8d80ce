import { type ReactNode, useState } from "react";
import { commonState, holdAll } from "../holding/holds.js";
import type { Row } from "../page/boundary-rows.js";
import { forgetSizes } from "../sizes/forget.js";
import { saveSizes } from "../sizes/save.js";
import { ActionButton, HoldSwitch } from "./controls.js";
import { Details } from "./details.js";
import { Highlight } from "./highlight.js";
import { Cross, Logo } from "./icons.js";
import { Timeline } from "./timeline.js";
import { Tree } from "./tree.js";

export function Panel({ rows, onClose }: { rows: Row[]; onClose(): void }): ReactNode {
  const [selectedKey, select] = useState<number>();
  const [pointedKey, point] = useState<number>();
  const selected = rows.find(({ key }) => key === selectedKey) ?? rows[0];
  const pointed = rows.find(({ key }) => key === pointedKey);
  const common = commonState();
  return (
    <>
      {pointed && <Highlight key={pointed.key} row={pointed} />}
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
              <Tree rows={rows} selected={selected} onSelect={select} onPoint={point} />
              <Details key={selected.key} row={selected} />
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
