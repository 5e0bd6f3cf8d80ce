import { useEffect, useState } from "react";

const canMeasure = PerformanceObserver.supportedEntryTypes.includes("layout-shift");

/** The sum of all layout shifts in a frame, as the browser scores them. */
function useLayoutShift(frame: Window | null) {
  const [shift, setShift] = useState(0);
  useEffect(() => {
    if (!frame || !canMeasure) return;
    let total = 0;
    const observer = new (frame as typeof window).PerformanceObserver((list) => {
      for (const entry of list.getEntries()) total += (entry as PerformanceEntry & { value: number }).value;
      setShift(total);
    });
    observer.observe({ type: "layout-shift", buffered: true });
    // Resizing the window moves things too, which says nothing about loading.
    frame.addEventListener("resize", () => observer.disconnect());
    return () => observer.disconnect();
  }, [frame]);
  return shift;
}

/** A frame is a page of its own, so neither side's score can include the other's. */
function MeasuredPane({ pane, title }: { pane: string; title: string }) {
  const [frame, setFrame] = useState<Window | null>(null);
  const shift = useLayoutShift(frame);
  return (
    <figure className="card measured">
      <figcaption>
        {title}
        {canMeasure && (
          <span className="score" data-tint={shift < 0.001 ? "available" : "bad"}>
            layout shift <output aria-label={`${title} layout shift`}>{shift.toFixed(3)}</output>
          </span>
        )}
      </figcaption>
      <iframe
        title={title}
        src={`/?pane=${pane}`}
        onLoad={(event) => setFrame(event.currentTarget.contentWindow)}
      />
    </figure>
  );
}

export function ShiftPage() {
  return (
    <>
      <p className="lead">
        The same page twice: once with spinners, once with its own view as the skeleton. Press “Reload data”
        to see it again.{canMeasure || " This browser does not measure layout shift; Chromium does."}
      </p>
      <div className="comparison">
        <MeasuredPane pane="spinner" title="Spinner" />
        <MeasuredPane pane="skeleton" title="Skeleton" />
      </div>
    </>
  );
}
