import { hasPlaceholderText } from "../../../client/request/placeholder-guard.js";
import type { MaskState, Zone } from "./context.js";
import type { Props } from "./host-props.js";
import { showsPlaceholder } from "./placeholder-words.js";

const isLabel = (tag: string, { role, scope, id, className }: Props): boolean =>
  /^(label|legend|dt|h\d|caption)$/.test(tag) ||
  (tag === "th" && scope !== "row") ||
  /^(columnheader|heading|tab)$/.test(role as string) ||
  // A control that is no form element names its label by id.
  (!!id && /label/i.test(`${id}${className}`));

/** An attribute with no value may be written as `""`. */
const isSet = (attribute: unknown): boolean => !!attribute || attribute === "";

/** The zone of an element and its content, when it stands in `outer`. */
export function zoneOf(tag: string, props: Props, outer: Zone | undefined): Zone | undefined {
  if (outer === "drawing") return outer;
  const chosen = isSet(props["data-skeleton-mask"])
    ? "mask"
    : isSet(props["data-skeleton-keep"])
      ? "keep"
      : outer;
  if (chosen !== "keep" && (tag === "svg" || tag === "math")) return "drawing";
  return chosen ?? (isLabel(tag, props) ? "label" : undefined);
}

/** Whether text is the view's own, and so stays readable. */
export const staysReadable = (text: string, zone: Zone | undefined, { values }: MaskState): boolean =>
  zone === "keep" ? !hasPlaceholderText(text) : zone === "label" && !showsPlaceholder(values, text);

/**
 * How the style sheet is to treat an element's own text: leave it (`fixed`), cover it with a thick underline (`text`),
 * or expect a bar (`label`). A bar beside other elements would make those count one more sibling.
 */
export function textTreatmentOf(
  props: Props,
  text: string,
  hasElements: boolean,
  zone: Zone | undefined,
  state: MaskState,
): "fixed" | "text" | "label" | undefined {
  if (props.dangerouslySetInnerHTML) return "text";
  if (text) return staysReadable(text, zone, state) ? "fixed" : hasElements ? "text" : "label";
  return zone === "keep" && !hasPlaceholderText(`${props.value ?? props.defaultValue}`) ? "fixed" : undefined;
}
