// A Fit or a Split as a solver's thread runs it. Its large parts go in and come out as text.
import type { Fitted, Unfitted } from '../../../shared/model/fit.ts';
import { groupBy } from '../../../shared/model/group-by.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Split } from '../../../shared/model/split.ts';
import { fit } from '../../../shared/solver/fit/fit.ts';
import { split } from '../../../shared/solver/split/split.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { layoutOf } from '../maps/content.ts';
import { frameOf } from '../maps/summary.ts';
import { outcomeText } from '../solves/solve-text.ts';
import { toStoredOutcome, type StoredOutcome } from '../solves/stored-outcome.ts';
import { cutsByCustomer, fittedLines } from './cuts.ts';
import type {
  FitInput,
  FitResult,
  ProposalAsk,
  ProposalSummary,
  SplitInput,
  SplitResult,
} from './documents.ts';

export interface ProposalTask {
  input: JsonText<FitInput | SplitInput>;
  ask: ProposalAsk;
  options: SolveOptions;
  keep?: JsonText<DataCycleMap>;
  /** What messages call each request, by id. */
  titles: Map<string, string>;
}

export interface ProposalAnswer {
  outcome: StoredOutcome;
  summary: ProposalSummary;
  /** Absent if nothing was found. */
  result?: JsonText<FitResult | SplitResult>;
}

type Listener = (best: ProposalAnswer) => void;

function noAnswer({ miss, ...unsolved }: Unfitted): ProposalAnswer {
  return { outcome: toStoredOutcome(unsolved), summary: { miss } };
}

function fitAnswer(input: FitInput, fitted: Fitted): ProposalAnswer {
  const { map, slowed, leftOut, counts, proven, limit, faster, keep, timedOut } = fitted;
  const customers = cutsByCustomer(fittedLines(input, fitted));
  const [slowedCount, leftOutCount] = [slowed.length, leftOut.length];
  return {
    outcome: toStoredOutcome(outcomeText({ status: 'solved', map, alternatives: [], keep, timedOut })),
    summary: {
      fit: { frame: frameOf(map), counts, proven, limit, faster, slowedCount, leftOutCount, customers },
    },
    result: JsonText.of({ layout: layoutOf(map), slowed, leftOut }),
  };
}

async function answerFit(
  { ask, options, keep }: ProposalTask,
  input: FitInput,
  report: Listener,
): Promise<ProposalAnswer> {
  const asks = input.parameters.flatMap(({ name, askers }) =>
    askers.map(({ customerId }) => ({ customerId, name })),
  );
  const customers = [...groupBy(asks, ({ customerId }) => customerId)].map(([id, own]) => ({
    id,
    names: [...new Set(own.map(({ name }) => name))],
  }));
  const parameters = input.parameters.map(({ askers, ...parameter }) => parameter);
  const { protect, giveUp } = ask;
  const outcome = await fit(
    { parameters, options, keep: keep?.parse(), customers, protect, giveUp },
    (best) => report(fitAnswer(input, best)),
  );
  return outcome.status === 'fitted' ? fitAnswer(input, outcome) : noAnswer(outcome);
}

function splitAnswer({ flights, tooBig, lowerBound, optimal, limit, timedOut }: Split): ProposalAnswer {
  const summaries = flights.map(({ requests, map, parameters }) => ({
    requests,
    frame: frameOf(map),
    parameterCount: parameters.length,
  }));
  return {
    outcome: { status: 'SOLVED', timedOut, remedies: [], alternatives: [] },
    summary: { split: { flights: summaries, tooBig, lowerBound, optimal, limit } },
    result: JsonText.of({ layouts: flights.map(({ map }) => layoutOf(map)) }),
  };
}

async function answerSplit(
  { ask: { together, apart }, options, keep, titles }: ProposalTask,
  { requests, everywhere }: SplitInput,
  report: Listener,
): Promise<ProposalAnswer> {
  const titled = requests.map((request) => ({ ...request, title: titles.get(request.id) }));
  const problem = { requests: titled, everywhere, options, together, apart, keep: keep?.parse() };
  const outcome = await split(problem, (best) => report(splitAnswer(best)));
  return outcome.status === 'split' ? splitAnswer(outcome) : noAnswer(outcome);
}

export function answerProposal(task: ProposalTask, report: Listener = () => {}): Promise<ProposalAnswer> {
  const input = task.input.parse();
  return 'parameters' in input ? answerFit(task, input, report) : answerSplit(task, input, report);
}
