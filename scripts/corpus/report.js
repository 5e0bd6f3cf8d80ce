const percent = (part, whole) => `${part} of ${whole} (${((100 * part) / whole).toFixed(2)}%)`;

function printByCause(rows) {
  const groups = new Map();
  for (const { cause, line } of rows) groups.set(cause, [...(groups.get(cause) ?? []), line]);
  for (const [cause, lines] of [...groups].sort((a, b) => b[1].length - a[1].length)) {
    console.log(`\n${cause}: ${lines.length}`);
    for (const line of lines.slice(0, 12)) console.log(`  ${line}`);
  }
}

export function printReport(results) {
  printByCause(
    results.flatMap(({ id, failures }) =>
      failures.map(({ cause, detail }) => ({ cause, line: `${id}: ${detail}` })),
    ),
  );
  const checked = results.filter(({ placeholders }) => placeholders);
  const all = (kind) =>
    checked.flatMap(({ id, placeholders }) => placeholders[kind].map((row) => ({ id, ...row })));
  const firstOfSpec = (rows) => [...new Map(rows.map((row) => [row.id + row.keyword, row])).values()];
  printByCause(
    firstOfSpec([...all("invalid"), ...all("unchecked")]).map(({ id, key, keyword, message }) => ({
      cause: keyword
        ? `specs with a placeholder that fails "${keyword}"`
        : "specs with a schema that the validator cannot run",
      line: `${id}: ${key}: ${message}`,
    })),
  );

  console.log();
  for (const set of new Set(results.map((result) => result.set))) {
    const rows = results.filter((result) => result.set === set);
    const passed = rows.filter(({ failures }) => failures.length === 0).length;
    const operations = rows.reduce((sum, row) => sum + (row.operations ?? 0), 0);
    console.log(`${set}: ${percent(passed, rows.length)} specs pass, ${operations} operations`);
  }
  if (checked.length === 0) return;
  const valid = checked.reduce((sum, { placeholders }) => sum + placeholders.valid, 0);
  console.log(
    `placeholders: ${percent(valid, valid + all("invalid").length)} valid, ${all("unchecked").length} unchecked`,
  );
}
