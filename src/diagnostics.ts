/** A flaw in a spec that generation worked around. */
export interface Warning {
  /** Stable and kebab-cased, such as `dangling-ref`. */
  code: string;
  message: string;
  /** A JSON pointer into the spec, after the file's name where that is not the root file. */
  location: string;
}

export type Warn = (code: string, message: string, location: string) => void;

/** Bad usage, spec or download. The message names the cause and the place, and is shown with no stack. */
export class GenerateError extends Error {
  override name = "GenerateError";
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
