/** Edits between two texts; swapping two neighbours is one. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (last[j] ?? Infinity) + 1,
        (row[j - 1] ?? Infinity) + 1,
        (last[j - 1] ?? Infinity) + Number(a[i - 1] !== b[j - 1]),
        isSwap ? (older[j - 2] ?? Infinity) + 1 : Infinity,
      );
    }
    [older, last] = [last, row];
  }
  return last[b.length] ?? 0;
}

/** ` Did you mean "x"?` for the nearest choice, or nothing when none is near. */
export function didYouMean(given: string, choices: Iterable<string>): string {
  const wanted = given.toLowerCase();
  let best: string | undefined;
  let least = Math.max(2, Math.floor(wanted.length / 3)) + 1;
  for (const choice of choices) {
    const lower = choice.toLowerCase();
    const isShortened = wanted.length >= 3 && (lower.startsWith(wanted) || wanted.startsWith(lower));
    const edits = Math.min(distance(wanted, lower), isShortened ? 2.5 : Infinity);
    if (edits < least) [best, least] = [choice, edits];
  }
  return best === undefined ? "" : ` Did you mean ${JSON.stringify(best)}?`;
}
