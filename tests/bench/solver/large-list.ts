// Runs in a process of its own, so that the first map is timed from a cold start and the peak memory is its own.
import { generateLargeList, type LargeKind } from './list-generator.ts';
import { timedSolve } from './timed-solve.ts';

export interface LargeListResult {
  bitRate?: number;
  optimal?: boolean;
  firstMapSeconds?: number;
  seconds: number;
  peakMegabytes: number;
}

const [count, kind, seed, timeLimit] = process.argv.slice(2);
const parameters = generateLargeList(Number(count), kind as LargeKind, Number(seed));
const { map, finds, seconds } = await timedSolve(parameters, { timeLimitSeconds: Number(timeLimit) });
const result: LargeListResult = {
  bitRate: map?.bitRate,
  optimal: map?.optimal,
  firstMapSeconds: finds[0]?.seconds,
  seconds,
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
};
console.log(JSON.stringify(result));
