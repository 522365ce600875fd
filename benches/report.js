// Summaries and tables for the benchmarks.

export function percentile(samples, fraction) {
  return samples.toSorted((a, b) => a - b)[Math.ceil(fraction * samples.length) - 1];
}

/** Prints a table as docs/contributing/performance.md has it. Each row is an object with the same keys. */
export function table(title, rows) {
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(String))];
  const widths = lines[0].map((_, i) => Math.max(3, ...lines.map((line) => line[i].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  console.log(`\n### ${title}\n`);
  for (const line of lines)
    console.log(`| ${line.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`);
}

export const framesPerSecond = (gaps) =>
  (1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap);

/** The least time, in milliseconds, of so many runs. */
export function fastest(work, repeats) {
  const times = Array.from({ length: repeats }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.min(...times);
}
