import type { Libraries } from "../../test/component-libraries/site.js";

type Visit = Awaited<ReturnType<Libraries["visit"]>>;

/** Opens a screen in a new tab, and closes it after `use`. */
export async function withVisit<T>(opening: Promise<Visit>, use: (visit: Visit) => Promise<T>) {
  const visit = await opening;
  try {
    return await use(visit);
  } finally {
    await visit[Symbol.asyncDispose]();
  }
}

/** The shift of one more load of the page, whose API then has `data`. */
export async function shiftOfReload(visit: Visit, data: { rows?: number; seed?: number } = {}) {
  Object.assign(visit, data);
  await visit.reload();
  await visit.load();
  if (visit.logs.length > 0) throw new Error(visit.logs.join("\n"));
  return visit.shift();
}

export const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const printRow = (...cells: (string | number)[]) =>
  console.log(`| ${cells.map((cell) => (typeof cell === "number" ? cell.toFixed(3) : cell)).join(" | ")} |`);
