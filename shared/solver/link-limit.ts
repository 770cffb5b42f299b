import { topBitRateOf, type SolveOptions } from '../model/options.ts';
import { RateRules } from './rate-rules.ts';

/** The highest bit rate that the options allow; undefined if they set none. */
export function linkLimitOf(options: SolveOptions): number | undefined {
  const top = topBitRateOf(options);
  const limit = new RateRules(options).listed?.findLast((bitRate) => bitRate <= top) ?? top;
  return limit < Infinity ? Math.floor(limit) : undefined;
}
