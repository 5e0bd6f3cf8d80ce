import { blankImage } from "../../placeholder/kinds.js";

export type Props = { [name: string]: unknown };

/** React hoists these into the document's head or runs them, out of the reach of any mask. */
export function escapesMask(tag: string, props: Props): boolean {
  return tag === "link" ? props.rel !== "stylesheet" : ["title", "meta", "base", "script"].includes(tag);
}

/** These hold no HTML that could be wrapped, so the style sheet alone hides what is in them. */
export const isOpaque = (tag: string): boolean =>
  ["svg", "math", "select", "option", "optgroup", "datalist", "textarea", "style", "noscript"].includes(tag);

/** An image that needs no request, with the proportions that the real one declares. */
function blankSource({ src, width, height }: Props): string {
  if (Number(width) > 0 && Number(height) > 0) return blankImage(Number(width), Number(height));
  return typeof src === "string" && src.startsWith("data:") ? src : blankImage(16, 9);
}

/**
 * The props to replace so that an element loads nothing and draws no value. No form has the empty id, so a
 * form around the skeleton neither validates nor submits its controls, and Enter does not press its buttons.
 */
export function disarm(tag: string, props: Props, isRoot: boolean): Props {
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
    case "button":
    case "select":
    case "textarea":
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
