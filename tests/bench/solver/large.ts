import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { formatNumber } from '../../../shared/model/number-text.ts';
import type { LargeListResult } from './large-list.ts';
import { LARGE_KINDS, type LargeKind } from './list-generator.ts';
import { atMost, keptTimeLimit, type Target } from './targets.ts';

const FIRST_MAP_SECONDS = new Map([
  [3000, 0.5],
  [10_000, 0.25],
]);
const MOST_MEGABYTES = 300;

function run(count: number, kind: LargeKind, seed: number, timeLimit: number): LargeListResult {
  const script = fileURLToPath(new URL('large-list.ts', import.meta.url));
  const args = [...process.execArgv, script, ...[count, kind, seed, timeLimit].map(String)];
  const result: LargeListResult = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  const { bitRate = NaN, optimal, firstMapSeconds = NaN, seconds, peakMegabytes } = result;
  console.log(
    `${formatNumber(count)} ${kind} parameters: first map at ${formatNumber(firstMapSeconds)} s, ` +
      `${formatNumber(bitRate)} bit/s${optimal ? ' (optimal)' : ''} at ${formatNumber(seconds)} s, ` +
      `${formatNumber(peakMegabytes, 0)} MB`,
  );
  return result;
}

/** Solves lists of thousands of parameters. For `only`, they have names such as binary-3000. */
export function largeTargets({
  seed,
  timeLimit,
  only = '',
}: {
  seed: number;
  timeLimit: number;
  only?: string;
}): Target[] {
  return [...FIRST_MAP_SECONDS].flatMap(([count, firstMapSeconds]) => {
    const kinds = LARGE_KINDS.filter((kind) => `${kind}-${count}`.includes(only));
    if (kinds.length === 0) return [];
    console.log();
    const results = kinds.map((kind) => run(count, kind, seed, timeLimit));
    const subject = `${formatNumber(count)} parameters: `;
    return [
      atMost(
        `${subject}first map`,
        results.map((result) => result.firstMapSeconds ?? Infinity),
        firstMapSeconds,
        's',
      ),
      atMost(
        `${subject}peak memory`,
        results.map((result) => result.peakMegabytes),
        MOST_MEGABYTES,
        'MB',
      ),
      keptTimeLimit(
        subject,
        results.map(({ seconds }) => seconds),
        timeLimit,
      ),
    ];
  });
}
