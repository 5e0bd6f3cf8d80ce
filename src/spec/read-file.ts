import { createReadStream, readFileSync, statSync } from "node:fs";
import { GenerateError } from "../diagnostics.js";
import type { ByteBudget } from "./limits.js";

/** A local file's bytes. Only the input may be a pipe: a reference to one could block for ever. */
export async function readLocal(
  path: string,
  name: string,
  budget: ByteBudget,
  isInput: boolean,
): Promise<Buffer> {
  try {
    const stats = statSync(path);
    if (stats.isFile()) {
      budget.spend(stats.size, name);
      return readFileSync(path);
    }
    if (isInput && !stats.isDirectory()) return await budget.collect(createReadStream(path), name);
    throw new GenerateError("not-found", `${name} is ${stats.isDirectory() ? "a folder, " : ""}not a file.`);
  } catch (error) {
    if (error instanceof GenerateError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== "ENOENT" && code !== "ENOTDIR" && code !== "ENAMETOOLONG")
      throw new GenerateError(
        "unreadable",
        `Could not read ${name}: ${code === "EACCES" ? "permission denied" : message}.`,
      );
    const looksLikeUrl = /^(?:localhost|[\w-]+(?:\.[\w-]+)+)(?::\d+)?\//.test(name);
    throw new GenerateError(
      "not-found",
      `File not found: ${name}${looksLikeUrl ? ". A URL starts with https:// or http://." : ""}`,
    );
  }
}
