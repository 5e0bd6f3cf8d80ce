import type { NamedSchema } from "../model/schema/types.js";
import type { SizesByOperation } from "../runtime/placeholder/typical-sizes.js";

export interface GeneratedFile {
  /** Relative to the output folder, with forward slashes. */
  path: string;
  text: string;
}

export interface OutputOptions {
  /** What relative imports end with. */
  importExtension: ".js" | ".ts" | "";
  mocks: boolean;
  fakes?: boolean;
  zod?: boolean;
  /** Leaves out all that needs React or TanStack Query. */
  fetchersOnly?: boolean;
  /** What `sizes.json` holds, to be built into the skeletons. */
  sizes?: SizesByOperation | undefined;
  /** Writes `index.ts` the way that Turbopack needs to leave unused hooks out. */
  turbopack?: boolean;
  /** Schema types that another generator wrote, to use in place of our own. */
  externalTypes?: {
    /** Relative to the output folder, with no extension. */
    module: string;
    nameOf(schema: NamedSchema): string | undefined;
  };
}
