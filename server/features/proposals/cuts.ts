// What a Fit does to each customer's lines.
import { bitsPerSecondOf } from '../../../shared/merge/demand.ts';
import { groupBy } from '../../../shared/model/group-by.ts';
import { PRIORITIES } from '../../../shared/model/parameter.ts';
import { compareRates, type Rate } from '../../../shared/model/rate.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import type { JsonText } from '../../ground/documents/json-text.ts';
import { sliceOf, type PageBounds, type PageSlice } from '../../ground/graphql/page-slice.ts';
import type { Asker, CustomerCuts, FitInput, FitResult } from './documents.ts';

export const FATES = {
  LEFT_OUT: 'It does not fly.',
  SLOWED: 'It flies below its rate, at its lowest rate or better.',
  FULL_RATE: 'It flies at its rate or better.',
};

export type Fate = keyof typeof FATES;

export interface FittedLine extends Asker {
  /** The merged name, by which it is protected or given up. */
  parameter: string;
  fate: Fate;
  bitsPerSecond: number;
  /** For a slowed line. */
  plannedRate?: Rate;
  actualRate?: Rate;
}

type Cuts = Pick<FitResult, 'slowed' | 'leftOut'>;

/** A name that is slowed may still serve a customer who asked for less of it. */
export function fittedLines({ parameters }: FitInput, cuts: Cuts): FittedLine[] {
  const leftOut = new Set(cuts.leftOut);
  const slowed = new Map(cuts.slowed.map((line) => [line.name, line]));
  return parameters.flatMap(({ name, bits, askers }) =>
    askers.map((asker): FittedLine => {
      const line = {
        ...asker,
        parameter: name,
        bitsPerSecond: bitsPerSecondOf([{ name, rate: asker.rate, bits }]),
      };
      const cut = slowed.get(name);
      if (!cut || compareRates(asker.rate, cut.actual) <= 0)
        return { ...line, fate: leftOut.has(name) ? 'LEFT_OUT' : 'FULL_RATE' };
      return { ...line, fate: 'SLOWED', plannedRate: cut.rate, actualRate: cut.actual };
    }),
  );
}

export function cutsByCustomer(lines: FittedLine[]): CustomerCuts[] {
  return [...groupBy(lines, ({ customerId }) => customerId)].map(([customerId, own]) => ({
    customerId,
    lineCount: own.length,
    slowedCount: own.filter(({ fate }) => fate === 'SLOWED').length,
    leftOutCount: own.filter(({ fate }) => fate === 'LEFT_OUT').length,
  }));
}

export interface LineQuery {
  fates?: Fate[] | null;
  customerId?: string | null;
  search?: string | null;
}

/** By customer, the worst fate first, then the strongest priority, then the costliest. */
export const fittedLinePage = documentJob(
  import.meta.url,
  function page(
    input: JsonText<FitInput>,
    result: JsonText<FitResult>,
    { fates, customerId, search }: LineQuery,
    bounds: PageBounds,
  ): PageSlice<FittedLine> {
    const text = search?.trim().toLowerCase() ?? '';
    const lines = fittedLines(input.parse(), result.parse()).filter(
      (line) =>
        (fates?.includes(line.fate) ?? true) &&
        (customerId ?? line.customerId) === line.customerId &&
        line.name.toLowerCase().includes(text),
    );
    return sliceOf(lines, bounds, (line) => [
      line.customerId,
      Object.keys(FATES).indexOf(line.fate),
      PRIORITIES.indexOf(line.priority),
      -line.bitsPerSecond,
      line.name,
      line.requestId,
    ]);
  },
);
