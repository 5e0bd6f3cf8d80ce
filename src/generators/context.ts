import type { ApiModel, Operation } from "../model/types.js";
import { SourceFile } from "./source/source-file.js";
import type { OutputOptions } from "./types.js";

export const CLIENT = "openapi-suspense/client";
export const QUERY = "openapi-suspense/query";
export const REACT = "openapi-suspense/react";
export const FAKES = "openapi-suspense/fakes";
export const MOCKS = "openapi-suspense/mocks";

/** The folders that hold a file for each group of operations. `index.ts` exports all that they export. */
export type GroupFile = "fetchers" | "queries" | "hooks" | "components";

/** What generators share in one run: the model, the options and the files so far. */
export class Context {
  readonly api: ApiModel;
  readonly options: OutputOptions;
  readonly files = new Map<string, SourceFile>();

  constructor(api: ApiModel, options: OutputOptions) {
    this.api = api;
    this.options = options;
  }

  /** A file by its path from the output folder, with no extension. It is made on first use. */
  file(module: string, directive?: string): SourceFile {
    let file = this.files.get(module);
    if (!file) {
      file = new SourceFile(module, this.options, directive);
      this.files.set(module, file);
    }
    return file;
  }

  /** The file that holds one kind of an operation's code. */
  fileOf(operation: Operation, kind: GroupFile): SourceFile {
    const isReact = kind === "hooks" || kind === "components";
    return this.file(`${kind}/${operation.group}`, isReact ? "use client" : undefined);
  }
}

/** What to import an operation's code of one kind from. */
export const moduleOf = (operation: Operation, kind: GroupFile): string => `./${kind}/${operation.group}`;

/** Adds one kind of output to the context's files. It does no I/O. */
export type Generator = (context: Context) => void;
