import { type ReactNode, useEffect, useLayoutEffect, useReducer, useRef, useState } from "react";
import { type Burst, burstsOf } from "../requests/bursts.js";
import { type LoggedRequest, requests } from "../requests/log.js";
import { Name } from "./name.js";

const TICK_MS = 100;

const duration = (ms: number): string => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`);

function Line({ request, burst }: { request: LoggedRequest; burst: Burst }): ReactNode {
  const { name, detail, start, end = burst.end, outcome, wait } = request;
  const share = (ms: number): number => ms / Math.max(burst.end - burst.start, 1);
  const isNeedless = wait !== undefined && !wait.wasNeeded;
  // The requests of a list all wait for the same reason, so only the last one gives it.
  const isAlike = (other: LoggedRequest): boolean =>
    other.name === name && other.wait?.wasNeeded === false && other.wait.operation === wait?.operation;
  // A transform, so that a growing bar is no layout shift.
  const transform = `translateX(${share(start - burst.start) * 99}%) scaleX(${Math.max(share(end - start), 0.01)})`;
  return (
    <li data-tone={isNeedless ? "warning" : outcome} data-starts-burst={request === burst.requests[0]}>
      <span className="name" title={detail}>
        <b>
          <Name>{name}</Name>
        </b>{" "}
        <span className="muted">{detail}</span>
      </span>
      <span className="track">
        <span style={{ transform }} />
      </span>
      <span key={outcome} className="time">
        {outcome === "done" ? duration(end - start) : outcome}
      </span>
      {isNeedless && request === burst.requests.findLast(isAlike) && (
        <span className="wait">
          Waited for {wait.operation} with no need. Call both hooks before reading data, under{" "}
          <code>skeleton="view"</code>, or prefetch it.
        </span>
      )}
    </li>
  );
}

export function Timeline(): ReactNode {
  const [, tick] = useReducer((count: number) => count + 1, 0);
  const [isExpanded, setExpanded] = useState(false);
  const isBusy = requests.some(({ outcome }) => outcome === "pending");
  useEffect(() => {
    const timer = isBusy ? setInterval(tick, TICK_MS) : undefined;
    return () => clearInterval(timer);
  }, [isBusy]);
  const list = useRef<HTMLOListElement>(null);
  const newest = requests.at(-1);
  useLayoutEffect(() => {
    if (newest && !isExpanded) list.current?.scrollTo(0, list.current.scrollHeight);
  }, [newest, isExpanded]);
  const needless = requests.filter(({ wait }) => wait && !wait.wasNeeded).length;
  return (
    <section className="timeline" aria-label="Requests">
      <h3>
        Requests <span className="tag">{requests.length}</span>
        {needless > 0 && (
          <span className="tag" data-tone="warning">
            {needless} waited with no need
          </span>
        )}
        <button
          type="button"
          className="action"
          aria-expanded={isExpanded}
          onClick={() => setExpanded(!isExpanded)}
        >
          {isExpanded ? "Show boundaries" : "Show all"}
        </button>
      </h3>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to scroll it */}
      <ol ref={list} tabIndex={0} aria-label="Timeline">
        {burstsOf(requests, performance.now()).flatMap((burst) =>
          burst.requests.map((request) => <Line key={request.id} request={request} burst={burst} />),
        )}
      </ol>
    </section>
  );
}
