import { blankImage } from "../../../placeholder/kinds.js";

export type Props = { [name: string]: unknown };

/** React hoists these into the document's head or runs them, out of the reach of any mask. */
export function isHoistedOrScript(tag: string, props: Props): boolean {
  return tag === "link" ? props.rel !== "stylesheet" : /^(title|meta|base|script)$/.test(tag);
}

/** These hold only text or options, which the style sheet alone hides. */
export const holdsOnlyText = (tag: string): boolean =>
  /^(select|option|optgroup|datalist|textarea|noscript)$/.test(tag);

/** An image that needs no request, with the proportions that the real one declares. */
function blankSource({ src, width, height }: Props): string {
  if (Number(width) > 0 && Number(height) > 0) return blankImage(Number(width), Number(height));
  return typeof src === "string" && src.startsWith("data:") ? src : blankImage(16, 9);
}

/**
 * The props to replace so that an element loads nothing and draws no value. No form has the empty id, so a
 * form around the skeleton neither validates nor submits its controls, and Enter does not press its buttons.
 */
export function inertPropsFor(tag: string, props: Props, isRoot?: boolean, fieldText?: string): Props {
  const none = undefined;
  if (tag === "img") return { src: blankSource(props), srcSet: none };
  if (tag === "image") return { href: none, xlinkHref: none };
  if (/^(audio|embed|iframe|object|source|track|video)$/.test(tag))
    return { src: none, srcSet: none, srcDoc: none, data: none, poster: none };
  if (/^(meter|progress)$/.test(tag)) return { value: 0 };
  // A top-level option's `<select>` is outside the mask, and would show and submit the option.
  if (isRoot && /^(option|optgroup)$/.test(tag))
    return { children: none, label: "\u00a0", value: none, disabled: true };
  // A radio button would uncheck a real one of the same name.
  if (tag === "input")
    return {
      form: "",
      src: none,
      checked: none,
      defaultChecked: none,
      ...(props.type === "radio" && { name: none }),
    };
  // An auto-growing text area needs its withheld default text, for its height.
  if (tag === "textarea" && fieldText && !props.value)
    return { form: "", value: fieldText, defaultValue: none, readOnly: true };
  return /^(button|select|textarea)$/.test(tag) ? { form: "" } : {};
}
