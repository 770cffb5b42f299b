// What a decision's audit entry says of one request's lines. News and timelines both read it here, so that neither
// can show a customer more than their own part.
import { compareRates, type Rate } from '../../../shared/model/rate.ts';

/** A settlement, and any decision of release 0.1.0, has `lines` in place of `names`. */
export interface DecisionDetails {
  kind?: string;
  names?: string[];
  rates?: Record<string, Rate>;
  asked?: Record<string, Rate>;
  lines?: { requestId: string; line: { name: string; rate: Rate } }[];
  rate?: Rate;
  conflict?: string;
  choice?: string;
  reason?: string;
  mapId?: string;
  mapName?: string;
}

/** The conflicts whose settlement can slow a line. The choice has the rate after a colon. */
export const RATE_CONFLICTS = ['EXACT_RATE', 'HIGHEST_RATE'];

/** Whether a decision of this sort can slow a line or leave it out. */
export function canCut({ kind, conflict }: DecisionDetails): boolean {
  return conflict ? RATE_CONFLICTS.includes(conflict) : kind !== 'SET_PRIORITY';
}

export interface DecidedLine {
  name: string;
  /** The rate that it was given, if it was given one. */
  rate?: Rate;
  slowed: boolean;
}

function decided(name: string, rate: Rate | undefined, asked: Rate | undefined): DecidedLine {
  return { name, rate, slowed: rate !== undefined && (asked === undefined || compareRates(rate, asked) < 0) };
}

function rateOf(rates: Record<string, Rate> | undefined, name: string): Rate | undefined {
  return rates && Object.hasOwn(rates, name) ? rates[name] : undefined;
}

/** The lines of this request that the decision is about. */
export function decidedLines(details: DecisionDetails, requestId: string): DecidedLine[] {
  const { names, rates, asked, lines = [], conflict, choice } = details;
  if (names) return names.map((name) => decided(name, rateOf(rates, name), rateOf(asked, name)));
  const rate = RATE_CONFLICTS.includes(conflict ?? '') ? (choice?.split(':')[1] as Rate) : details.rate;
  return lines
    .filter((each) => each.requestId === requestId)
    .map(({ line }) => decided(line.name, rate, line.rate));
}
