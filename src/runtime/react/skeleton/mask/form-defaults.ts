// A form's store may live above the boundary and keep the first values that it is given, so it must get none here.
import { hasPlaceholderText } from "../../../client/request/placeholder-guard.js";
import type { Props } from "./host-props.js";
import { normalizeWords } from "./placeholder-words.js";

const FORM_DEFAULT = /^(initial|default)(Values?|Checked|Selected)$/;

/** Whether a `default…` or `initial…` prop only affects the layout, and cannot reach a store outside the skeleton. */
function isLayoutDefault(name: string, props: Props, values: Set<string>): boolean {
  if (props.name || props.form) return false;
  // A form that hands its state to a function owns that state, and the function would fail on none.
  if (name.endsWith("s")) return typeof props.children === "function";
  // Tabs and accordions name their open part this way.
  const isViewsOwnValue = (value: unknown): boolean =>
    Object(value) !== value && !hasPlaceholderText(`${value}`) && !values.has(normalizeWords(value));
  return !!props.children && [props[name]].flat().every(isViewsOwnValue);
}

/** The props to unset so that a component puts no placeholder value into a form's store. */
export function withholdFormDefaults(props: Props, values: Set<string>): Props {
  const changes: Props = {};
  for (const name in props) {
    // A text area below gets its default back, for its height, and a ref such as `inputRef` would read it there.
    const readsDefault = props.defaultValue && name.endsWith("Ref") && typeof props[name] === "function";
    if (readsDefault || (FORM_DEFAULT.test(name) && !isLayoutDefault(name, props, values)))
      changes[name] = undefined;
  }
  return changes;
}

/**
 * Whether a callback ref on this element may register a field, whose store would then read its value. A control that
 * React drives keeps its ref if it has no name, or is a text area or combo box, which libraries measure and steer.
 */
export function mayRegisterField(type: unknown, props: Props): boolean {
  if (type !== "input" && type !== "select" && type !== "textarea") return !!(props.name && props.onChange);
  return !("value" in props) || (type !== "textarea" && props.role !== "combobox" && !!props.name);
}
