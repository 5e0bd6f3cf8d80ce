import { type ReactNode, useState } from "react";
import { hold } from "../holding/holds.js";
import type { Comparison } from "../sizes/comparison.js";
import type { Finding } from "../sizes/findings.js";
import type { Layout } from "../sizes/measure.js";
import { ActionButton, HoldSwitch } from "./controls.js";
import type { Group } from "./groups.js";
import { Name } from "./name.js";
import { growthOf, hasShifted } from "./size-label.js";
import { SourceButton } from "./source-button.js";

function Gauge({
  name,
  layout,
  most,
}: {
  name: string;
  layout: Layout | undefined;
  most: number;
}): ReactNode {
  return (
    <div className="gauge" data-of={name}>
      <span>{name}</span>
      <span className="track">
        <span style={{ width: `${((layout?.height ?? 0) / most) * 100}%` }} />
      </span>
      <span>{layout ? `${Math.round(layout.width)} × ${Math.round(layout.height)}` : "not seen yet"}</span>
    </div>
  );
}

function Cause({ text, fix, hint }: Finding): ReactNode {
  return (
    <li>
      <p>{text}</p>
      {fix && (
        <div className="fix">
          <code>{fix}</code>
          <ActionButton done="Copied" action={() => navigator.clipboard.writeText(fix)}>
            Copy
          </ActionButton>
        </div>
      )}
      {hint && <p className="muted">{hint}</p>}
    </li>
  );
}

function Sizes({ comparison }: { comparison: Comparison }): ReactNode {
  const { skeleton, content, findings } = comparison;
  const most = Math.max(skeleton.height, content?.height ?? 0, 1);
  const growth = growthOf(comparison);
  return (
    <>
      <div>
        <Gauge name="Skeleton" layout={skeleton} most={most} />
        <Gauge name="Content" layout={content} most={most} />
      </div>
      {content && (growth || findings.length === 0) && (
        <p className="verdict" data-tone={growth ? "warning" : "ready"}>
          {growth
            ? `The content is ${growth.slice(1)} ${content.height > skeleton.height ? "taller" : "shorter"} than its skeleton.`
            : "The skeleton has the size of the content."}
        </p>
      )}
      {findings.length > 0 && (
        <ul className="causes">
          {findings.map((finding) => (
            <Cause key={finding.text + finding.hint} {...finding} />
          ))}
        </ul>
      )}
    </>
  );
}

export function Details({ group, onPoint }: { group: Group; onPoint(keys: number[]): void }): ReactNode {
  const [chosenKey, choose] = useState("");
  const chosen = group.find(({ key }) => `${key}` === chosenKey);
  const rows = chosen ? [chosen] : group;
  // A whole group is explained by the boundary that has most to tell.
  const { name, source, held, canFail, state, error, comparison } =
    rows.find((row) => row.state === "error") ??
    rows.find((row) => hasShifted(row.comparison)) ??
    chosen ??
    group[0];
  return (
    <section className="details" aria-label="Selected boundary">
      <div className="heading">
        <div className="titles">
          <h3>
            <Name>{name}</Name>
          </h3>
          {source && <SourceButton source={source} />}
        </div>
        {group.length > 1 && (
          <select
            className="action"
            aria-label="Boundary of the group"
            value={chosen?.key ?? ""}
            onChange={({ target: { value } }) => {
              choose(value);
              onPoint(value ? [Number(value)] : []);
            }}
            onBlur={() => onPoint([])}
          >
            <option value="">All {group.length}</option>
            {group.map((row, at) => (
              <option key={row.key} value={row.key}>
                {at + 1}: {row.state}
              </option>
            ))}
          </select>
        )}
        <HoldSwitch
          label="Hold"
          value={rows.every((row) => row.held === held) ? held : "mixed"}
          canFail={canFail}
          onChange={(next) =>
            hold(
              rows.map(({ boundary }) => boundary),
              next,
            )
          }
        />
      </div>
      {state === "error" && !held && (
        <p className="verdict" data-tone="error">
          {String(error)}
        </p>
      )}
      {comparison ? (
        <Sizes key={`${state} ${comparison.findings.length}`} comparison={comparison} />
      ) : (
        <p className="muted">
          No skeleton has shown here. Hold it in its loading state to compare the sizes.
        </p>
      )}
    </section>
  );
}
