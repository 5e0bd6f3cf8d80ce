import type { BoundaryOption } from "./options.js";
import { runtimeSpecifierFor } from "./runtime.js";
import { transform } from "./transform.js";

/** The part of the loader API that both webpack and Turbopack have. */
interface LoaderContext {
  resourcePath: string;
  rootContext: string;
  getOptions(): { boundaries: BoundaryOption[] };
  callback(error: null, code: string, map?: object): void;
}

export default function loader(this: LoaderContext, source: string, earlierMap?: object): void {
  const file = this.resourcePath;
  const options = { root: this.rootContext, boundaries: this.getOptions().boundaries };
  const result = transform(source, file, options, () => runtimeSpecifierFor(file));
  // No line moves, so the map of a loader that ran before this one still holds.
  this.callback(null, result?.code ?? source, earlierMap ?? (result && { ...result.map }));
}
