import { type ReactNode, useLayoutEffect, useRef } from "react";
import type { Row } from "../page/boundary-rows.js";
import { boxAround, takeSnapshot } from "../page/snapshot.js";

/** The room that the label needs above the outline. */
const LABEL_HEIGHT = 24;

/** Follows a boundary on the page. It moves by a transform, which is no layout shift. */
export function Highlight({ row: { boundary, name }, hasLabel }: { row: Row; hasLabel: boolean }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const outline = ref.current as HTMLDivElement;
    let frame = 0;
    function follow(): void {
      const { x, y, width, height } = boxAround(takeSnapshot(boundary)?.nodes ?? []);
      outline.hidden = width === 0 && height === 0;
      outline.dataset.label = `${name}  ${Math.round(width)} × ${Math.round(height)}`;
      outline.classList.toggle("label-inside", y < LABEL_HEIGHT);
      Object.assign(outline.style, {
        transform: `translate(${x}px, ${y}px)`,
        width: `${width}px`,
        height: `${height}px`,
      });
      frame = requestAnimationFrame(follow);
    }
    follow();
    return () => cancelAnimationFrame(frame);
  }, [boundary, name]);
  return <div ref={ref} className="outline" data-has-label={hasLabel} aria-hidden="true" />;
}
