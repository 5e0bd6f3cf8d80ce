import type { Comparison } from "../sizes/comparison.js";
import { differ } from "../sizes/measure.js";

export const hasShifted = (comparison: Comparison | undefined): boolean => !!comparison?.findings.length;

/** How much higher the content is, as in `+120 px`; nothing if it is as high. */
export function growthOf({ skeleton, content }: Comparison): string | undefined {
  if (!content || !differ(skeleton.height, content.height)) return undefined;
  const growth = Math.round(content.height - skeleton.height);
  return `${growth > 0 ? "+" : "−"}${Math.abs(growth)} px`;
}
