// Do the readers take time in proportion to the file?   usage: npm run bench:readers [-- PARAMETERS]
import { CASES, type ReaderCase } from './cases.ts';

const LARGE = Number(process.argv[2] ?? 40_000);
const SMALL = Math.round(LARGE / 10);
const RUNS = 5;
/** Twice the ideal ratio of ten. A quadratic reader would show about a hundred. */
const WORST_RATIO = 20;

/** The median of several runs, after one that warms up the compiler. */
async function measure({ name, fileOf, read }: ReaderCase, count: number) {
  const file = await fileOf(count);
  const times: number[] = [];
  for (let run = 0; run <= RUNS; run++) {
    const start = performance.now();
    const found = await read(file);
    if (run > 0) times.push(performance.now() - start);
    if (found !== count) throw new Error(`${name}: found ${found} of ${count}.`);
  }
  return { megabytes: file.length / 1e6, milliseconds: times.sort((a, b) => a - b)[RUNS >> 1]! };
}

console.log(
  `| reader | ${SMALL} parameters | ${LARGE} parameters | larger file | ratio |\n|---|--:|--:|--:|--:|`,
);
for (const readerCase of CASES) {
  const large = await measure(readerCase, LARGE);
  const small = await measure(readerCase, SMALL);
  const ratio = large.milliseconds / small.milliseconds;
  const times = [small, large].map(({ milliseconds }) => `${milliseconds.toFixed(0)} ms`).join(' | ');
  console.log(`| ${readerCase.name} | ${times} | ${large.megabytes.toFixed(1)} MB | ${ratio.toFixed(1)} |`);
  if (ratio > WORST_RATIO) process.exitCode = 1;
}
