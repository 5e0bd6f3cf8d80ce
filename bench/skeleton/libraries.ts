// The layout shift of each component library's screens with nothing learned: behind a spinner, on a first visit, and on later ones.
import { LIBRARIES, SCREENS, startLibraries } from "../../test/component-libraries/site.js";
import { mean, printRow, shiftOfReload, withVisit } from "./visits.js";

/** The lengths of the table's answers, to a page size of 25. Each has data of its own. */
const ANSWERS = [0, 2, 4, 7, 12, 25];

const site = await startLibraries();

async function shiftsOf(library: string, screen: string, width: "phone" | "desktop") {
  const answers = ANSWERS.map((rows, at) => ({ rows, seed: at + 1 }));
  const shifts = { spinner: [], first: [], later: [], changed: [] } as Record<string, number[]>;
  await withVisit(site.visit(library, screen, { width, spinner: true }), async (visit) => {
    for (const answer of answers) shifts.spinner.push(await shiftOfReload(visit, answer));
  });
  await withVisit(site.visit(library, screen, { width }), async (visit) => {
    for (const answer of answers) {
      await visit.page.evaluate(() => sessionStorage.clear());
      shifts.first.push(await shiftOfReload(visit, answer));
      shifts.later.push(await shiftOfReload(visit));
      // Other people, and one more of them.
      shifts.changed.push(await shiftOfReload(visit, { rows: answer.rows + 1, seed: answer.seed + 100 }));
    }
  });
  return shifts;
}

printRow("Screen", "Spinner", "First visit", "Later visit", "Later, other data", "First visit is worse");
for (const screen of SCREENS) {
  for (const width of ["phone", "desktop"] as const) {
    const all = [];
    for (const library of process.argv[2]?.split(",") ?? LIBRARIES)
      all.push(await shiftsOf(library, screen, width));
    const [spinner, first, later, changed] = Object.keys(all[0]).map((name) =>
      all.flatMap((each) => each[name]),
    );
    const summary = (shifts: number[]) => `${mean(shifts).toFixed(3)} (${Math.max(...shifts).toFixed(3)})`;
    const worse = first.filter((shift, at) => shift > spinner[at]).length;
    printRow(
      `${screen}, ${width}`,
      ...[spinner, first, later, changed].map(summary),
      `${worse} of ${first.length}`,
    );
  }
}
await site.close();
