import { boxAround } from "../page/snapshot.js";

export interface MeasuredImage {
  element: HTMLImageElement;
  height: number;
  /** Whether its attributes or CSS give it proportions before it has loaded. */
  isSized: boolean;
}

/** A skeleton or content, as it was laid out at one moment. */
export interface Layout {
  width: number;
  height: number;
  /** Sizes from two widths of the window cannot be compared. */
  windowWidth: number;
  nodes: Node[];
  images: MeasuredImage[];
  /** Where the cells of its first table row start, from the row's own start. */
  columns: number[];
}

const MAX_IMAGES = 50;

export function measure(nodes: Node[]): Layout {
  const elements = nodes.filter((node) => node instanceof Element);
  const all = <Tag extends "img" | "tr">(tag: Tag): HTMLElementTagNameMap[Tag][] =>
    elements.flatMap((element) => [
      ...(element.matches(tag) ? [element as HTMLElementTagNameMap[Tag]] : []),
      ...element.querySelectorAll(tag),
    ]);
  const { width, height } = boxAround(nodes);
  const starts = [...(all("tr")[0]?.cells ?? [])].map((cell) => cell.getBoundingClientRect().left);
  return {
    width,
    height,
    windowWidth: innerWidth,
    nodes,
    images: all("img")
      .slice(0, MAX_IMAGES)
      .map((element) => ({
        element,
        height: element.getBoundingClientRect().height,
        isSized: getComputedStyle(element).aspectRatio !== "auto",
      })),
    columns: starts.map((start) => start - (starts[0] ?? 0)),
  };
}

/** Less than a pixel is rounding. */
export const differ = (first: number, second: number): boolean => Math.abs(first - second) >= 1;

/** All that the nodes say, in their text and their attributes. */
export function textContentOf({ nodes }: Layout): string {
  const elements = nodes.flatMap((node) =>
    node instanceof Element ? [node, ...node.querySelectorAll("*")] : [],
  );
  const attributes = elements.flatMap((element) => [...element.attributes].map(({ value }) => value));
  return [...nodes.map((node) => node.textContent), ...attributes].join("\n");
}
