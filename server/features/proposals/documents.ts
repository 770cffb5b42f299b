// What a proposal stores: what was asked, the lines that the run got, and what it found.
import type { FasterLink, FitCount, SlowedLine, Unfitted } from '../../../shared/model/fit.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { Parameter, Priority } from '../../../shared/model/parameter.ts';
import type { Rate } from '../../../shared/model/rate.ts';
import type { SplitRequest, TooBig } from '../../../shared/model/split.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Proposal } from '../../ground/database/generated/client.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import type { Frame } from '../maps/summary.ts';

export interface ProposalAsk {
  protect: string[];
  giveUp: string[];
  together: string[][];
  apart: string[][];
  /** The proposal that the engineer was looking at, for comparison. */
  basedOnId?: string;
}

/** One request's line for a name, with the engineer's own decisions applied. */
export interface Asker {
  requestId: string;
  customerId: string;
  name: string;
  rate: Rate;
  priority: Priority;
}

export interface FitInput {
  parameters: (Parameter & { askers: Asker[] })[];
}

export interface SplitInput {
  /** Each line has the name and the size that the merge settled on. */
  requests: SplitRequest[];
  /** The safety lines of the requests that the map does not carry. */
  everywhere: Parameter[];
}

export interface FitResult {
  layout: DataCycleMap;
  slowed: SlowedLine[];
  leftOut: string[];
}

export interface SplitResult {
  /** In the order of the summary's flights. */
  layouts: DataCycleMap[];
}

export interface CustomerCuts {
  customerId: string;
  lineCount: number;
  slowedCount: number;
  leftOutCount: number;
}

export interface FitSummary {
  frame: Frame;
  counts: FitCount[];
  proven: boolean;
  limit?: number;
  faster: FasterLink[];
  slowedCount: number;
  leftOutCount: number;
  customers: CustomerCuts[];
}

interface FlightSummary {
  requests: string[];
  frame: Frame;
  parameterCount: number;
}

export interface SplitSummary {
  flights: FlightSummary[];
  tooBig: TooBig[];
  lowerBound: number;
  optimal: boolean;
  limit?: number;
}

/** It has one of these at most. */
export interface ProposalSummary {
  fit?: FitSummary;
  split?: SplitSummary;
  miss?: Unfitted['miss'];
}

export interface Applied {
  /** For a Fit: the one that was in force on the map before. */
  replacedId?: string;
  /** For a Split: a map for each flight, and then for each entry that is too big. */
  maps?: { mapId: string; versionId?: string }[];
  /** For a Split: what the map that was split carried. Null stands for every request. */
  requestIds?: string[] | null;
}

export function askOf({ ask }: Proposal): ProposalAsk {
  return ask as unknown as ProposalAsk;
}

export function summaryOfProposal({ summary }: Proposal): ProposalSummary {
  return (summary ?? {}) as ProposalSummary;
}

export function appliedOf({ applied }: Proposal): Applied {
  return (applied ?? {}) as Applied;
}

/** As text, for a job to look inside. */
export async function readDocuments<Input, Result>(
  tx: Transaction,
  id: string,
): Promise<{ input: JsonText<Input>; result: JsonText<Result> | undefined }> {
  const [row] = await tx.$queryRaw<{ input: string; result: string | null }[]>`
    SELECT "input"::text, "result"::text FROM "ProposalDocument" WHERE "id" = ${id}`;
  return {
    input: new JsonText(row!.input),
    result: row!.result === null ? undefined : new JsonText(row!.result),
  };
}
