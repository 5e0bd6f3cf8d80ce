import { blankImage } from "../../placeholder/kinds.js";

export type Props = { [name: string]: unknown };

/** React hoists these into the document's head or runs them, out of the reach of any mask. */
export function escapesMask(tag: string, props: Props): boolean {
  return tag === "link" ? props.rel !== "stylesheet" : ["title", "meta", "base", "script"].includes(tag);
}

/** These hold only text or options, which the style sheet alone hides. */
export const isOpaque = (tag: string): boolean =>
  ["select", "option", "optgroup", "datalist", "textarea", "noscript"].includes(tag);

/** An image that needs no request, with the proportions that the real one declares. */
function blankSource({ src, width, height }: Props): string {
  if (Number(width) > 0 && Number(height) > 0) return blankImage(Number(width), Number(height));
  return typeof src === "string" && src.startsWith("data:") ? src : blankImage(16, 9);
}

/** A component may load its image by itself, before it renders an element for it. Some refuse to have no `src`. */
export const blankSources = (props: Props): Props | undefined =>
  typeof props.src === "string" ? disarm("img", props) : undefined;

/**
 * The props to replace so that an element loads nothing and draws no value. No form has the empty id, so a
 * form around the skeleton neither validates nor submits its controls, and Enter does not press its buttons.
 */
export function disarm(tag: string, props: Props, isRoot?: boolean, fieldText?: string): Props {
  const none = undefined;
  switch (tag) {
    case "img":
      return { src: blankSource(props), srcSet: none };
    case "audio":
    case "embed":
    case "iframe":
    case "object":
    case "source":
    case "track":
    case "video":
      return { src: none, srcSet: none, srcDoc: none, data: none, poster: none };
    case "input":
      return {
        form: "",
        src: none,
        checked: none,
        defaultChecked: none,
        // A radio button would uncheck a real one of the same name.
        ...(props.type === "radio" && { name: none }),
      };
    case "image":
      return { href: none, xlinkHref: none };
    case "textarea":
      // One that grows with its text needs the text back.
      return {
        form: "",
        ...(fieldText && !props.value && { value: fieldText, defaultValue: none, readOnly: true }),
      };
    case "button":
    case "select":
      return { form: "" };
    case "optgroup":
    case "option":
      // The select around a root is not masked, and would show and submit its option.
      return isRoot ? { children: none, label: "\u00a0", value: none, disabled: true } : {};
    case "meter":
    case "progress":
      return { value: 0 };
    default:
      return {};
  }
}
