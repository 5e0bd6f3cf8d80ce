import type { PassNotes } from "../../react/skeleton/data/devtools-notes.js";
import type { Sizes } from "../../react/skeleton/sizing/sizes.js";
import type { Boundary } from "../../react/tracker/inspected.js";
import { loadingPropsOf } from "../page/loading-props.js";
import { dataFindings, fieldFix } from "./data-findings.js";
import { differ, type Layout } from "./measure.js";

/** A cause of a shift. */
export interface Finding {
  text: string;
  /** Code to paste. */
  fix?: string | undefined;
  hint?: string | undefined;
}

/** Only a generated skeleton that the browser drew has `notes` and `sizes`. */
export interface SeenSkeleton extends Layout {
  notes?: PassNotes;
  sizes?: Sizes;
  hasSuspended: boolean;
}

export interface Evidence {
  boundary: Boundary;
  skeleton: SeenSkeleton;
  arriving: Layout | undefined;
  content: Layout | undefined;
}

function viewFailure(evidence: Evidence): Finding | undefined {
  const { notes, hasSuspended } = evidence.skeleton;
  if (notes && "error" in notes) {
    const fix = fieldFix(evidence, String(notes.error));
    return {
      text: `The view fell back to the schema skeleton, as it threw on placeholder data: ${notes.error}`,
      fix: fix ?? "const isSkeleton = useIsSkeleton();",
      hint: fix ? undefined : "Skip the code that throws while that is true, or set the placeholder prop.",
    };
  }
  if (!hasSuspended) return undefined;
  return {
    text: "The view fell back to the schema skeleton, as it suspended on placeholder data.",
    fix: "<Suspense fallback={…}>",
    hint: "Put it around the lazy component or hand-written query.",
  };
}

function otherDrawing({ boundary }: Evidence): Finding | undefined {
  const generated = loadingPropsOf(boundary);
  if (!generated) {
    const text = "This is a plain Suspense, whose fallback knows nothing of the content.";
    return { text, fix: "<ViewBoundary>", hint: "In place of this boundary." };
  }
  if (generated.choice === "view") return undefined;
  const drawing = generated.choice === "schema" ? "a drawing of the schema" : "an element of your own";
  return { text: `The skeleton is ${drawing}, not the view itself.`, fix: 'skeleton="view"' };
}

function unsizedImages({ skeleton, arriving }: Evidence, content: Layout): Finding[] {
  const moved = content.images.filter(
    ({ element, height, isSized }, at) =>
      element.naturalWidth > 0 &&
      !isSized &&
      [skeleton, arriving].some((before) => differ(before?.images[at]?.height ?? height, height)),
  );
  const [first] = moved;
  if (!first) return [];
  const { naturalWidth, naturalHeight, currentSrc, alt } = first.element;
  const name = currentSrc.startsWith("data:") ? alt : currentSrc.split(/[?#]/)[0]?.split("/").at(-1);
  const subject = moved.length > 1 ? `${moved.length} images have` : "An image has";
  return [
    {
      text: `${subject} no size${name ? `: ${name}` : "."}`,
      fix: `width={${naturalWidth}} height={${naturalHeight}}`,
      hint: "On the <img>, with height: auto if CSS sets its width.",
    },
  ];
}

function movedColumns({ columns: before }: Layout, { columns }: Layout): Finding[] {
  if (before.length !== columns.length) return [];
  const most = Math.max(0, ...columns.map((start, at) => Math.abs(start - (before[at] ?? start))));
  if (!differ(most, 0)) return [];
  return [
    {
      text: `Columns moved sideways by up to ${Math.round(most)} px, as their content sizes them.`,
      fix: 'style={{ tableLayout: "fixed" }}',
      hint: "On the <table>, which needs a width. Give widths to its header cells.",
    },
  ];
}

/** Why a skeleton and its content differ, as far as can be told. */
export function explain(evidence: Evidence): Finding[] {
  const { skeleton, content } = evidence;
  const failure = viewFailure(evidence);
  if (failure) return [failure];
  if (!content) return [];
  const isResized = differ(skeleton.height, content.height) || differ(skeleton.width, content.width);
  const other = otherDrawing(evidence);
  if (other) return isResized ? [other] : [];
  const sizes = [...unsizedImages(evidence, content), ...(isResized ? dataFindings(evidence, content) : [])];
  if (isResized && sizes.length === 0) {
    sizes.push({
      text: skeleton.notes
        ? "No list, long text or image explains it. A line may break elsewhere, or a part depend on a value."
        : "The server drew this skeleton.",
      hint: skeleton.notes ? undefined : "Hold the boundary in its loading state to learn why it differs.",
    });
  }
  return [...sizes, ...movedColumns(skeleton, content)];
}
