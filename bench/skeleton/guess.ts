// The layout shift of a first visit, for each number of rows that a skeleton could guess.
import { startLibraries } from "../../test/component-libraries/site.js";
import { mean, printRow, shiftOfReload, withVisit } from "./visits.js";

const PAGE_SIZE = 25;
const ANSWERS = { empty: [0], short: [1, 2, 4, 6, 9], full: [PAGE_SIZE] };

const site = await startLibraries();

async function shiftsOf(width: "phone" | "desktop", options: object) {
  return withVisit(site.visit("mui", "Table", { width, limit: PAGE_SIZE, ...options }), async (visit) => {
    const means: number[] = [];
    for (const lengths of Object.values(ANSWERS)) {
      const shifts: number[] = [];
      for (const rows of lengths) shifts.push(await shiftOfReload(visit, { rows }));
      means.push(mean(shifts));
    }
    return means;
  });
}

printRow("Rows drawn", ...Object.keys(ANSWERS), "mean");
for (const count of [undefined, 1, 2, 3, 5, 10, PAGE_SIZE]) {
  const options = count ? { props: { count }, defaults: { memory: "none" } } : { spinner: true };
  const [phone, desktop] = [await shiftsOf("phone", options), await shiftsOf("desktop", options)];
  const shifts = phone.map((shift, at) => mean([shift, desktop[at]]));
  printRow(`${count ?? "a spinner"}`, ...shifts, mean(shifts));
}
await site.close();
