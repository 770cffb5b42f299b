import { InputError } from '../../model/input-error.ts';
import type { DataCycleMap } from '../../model/map.ts';
import { formatCount } from '../../model/number-text.ts';
import type { Outcome, Problem, Unsolved } from '../../model/outcome.ts';
import type { Split, SplitListener, SplitOutcome, SplitProblem, TooBig } from '../../model/split.ts';
import { checkProblem } from '../../model/validation/problem.ts';
import { Deadline } from '../best/budget.ts';
import { linkLimitOf } from '../link-limit.ts';
import { optionsForPart } from '../posed-map.ts';
import { withSyncLength } from '../signal.ts';
import { needsBest, solveWithin } from '../solve.ts';
import { Campaign, titleOf } from './campaign.ts';
import { Gauge } from './gauge.ts';
import { Judge, type Ruling } from './judge.ts';
import { SplitSearch } from './search.ts';

// Each is a share of the time that is left when its step begins.
const ALONE_SHARE = 0.5;
const SEARCH_SHARE = 0.75;
const EVEN_SHARE = 0.3;
const LAST_SHARE = 0.85;

/**
 * Puts whole requests on the fewest flights. docs/fit-and-split.md explains how. Every map that it returns or reports
 * has passed the verifier. It blocks its thread, and throws `InputError` for a problem that makes no sense.
 */
export async function split(problem: SplitProblem, onProgress?: SplitListener): Promise<SplitOutcome> {
  const deadline = new Deadline(problem.options.timeLimitSeconds);
  const share = (part: number): Deadline => new Deadline(deadline.secondsLeft * part);
  const campaign = checkedCampaign(problem);
  if (problem.options.method !== 'best') return needsBest('Split');
  const { parties } = campaign;
  const judge = new Judge(campaign, problem);

  const aloneTime = share(ALONE_SHARE);
  const safety = judge.problemFor([]);
  if (safety.parameters.length > 0 && (await ruleOnEach(judge, [[]], aloneTime))[0] !== 'fits') {
    const outcome = await solveWithin(safety, deadline.secondsLeft * ALONE_SHARE);
    if (outcome.status !== 'solved') return noSafetyMap(safety, outcome);
  }
  const rulings = await ruleOnEach(
    judge,
    parties.map((_, party) => [party]),
    aloneTime,
  );
  const members = [...parties.keys()].filter((party) => rulings[party] === 'fits');
  if (members.length === 0 && rulings.includes('unknown')) {
    const reason = `No map was found in ${problem.options.timeLimitSeconds} s, but one may exist. A longer time limit may find it.`;
    return { status: 'timed-out', reason, remedies: [] };
  }
  const tooBig = new Map<number, TooBig>();
  for (const [party, ruling] of rulings.entries()) {
    const proven = ruling === 'refuted';
    const reason = proven ? 'No map exists.' : 'No map was found in time, but one may exist.';
    if (ruling !== 'fits')
      tooBig.set(party, { requests: parties[party]!.requests.map(({ id }) => id), proven, reason });
  }

  const solvedMaps = new Map<readonly number[], DataCycleMap>();
  const limit = linkLimitOf(problem.options);
  const answer = (): Split => {
    const { best, lowerBound, finished } = search;
    if (lowerBound > best.length) throw new Error('Split found fewer flights than its own bound.');
    const flights = best
      .toSorted((a, b) => Math.min(...a) - Math.min(...b))
      .map((flight) => {
        const aboard = flight.flatMap((party) => parties[party]!.requests);
        const map = solvedMaps.get(flight) ?? judge.mapOf(flight);
        const requests = problem.requests.filter((request) => aboard.includes(request)).map(({ id }) => id);
        return { requests, parameters: map.parameters!, map };
      });
    return {
      status: 'split',
      flights,
      lowerBound,
      optimal: finished,
      tooBig: [...tooBig.values()],
      ...(limit !== undefined && { limit }),
      timedOut: false,
    };
  };
  const report = (): void => onProgress?.(answer());
  const search: SplitSearch = new SplitSearch(
    members,
    parties,
    new Gauge(campaign, withSyncLength(safety).options),
    judge,
    report,
  );
  await search.run(share(SEARCH_SHARE));
  await search.even(share(EVEN_SHARE));
  report();

  // A plain solve finds each flight's lowest bit rate, its best shape and its fewest moves, and why a request has no map.
  const lastTime = share(LAST_SHARE);
  let solvesLeft = search.best.length + tooBig.size;
  const solveAlone = async (flight: readonly number[]): Promise<Outcome | undefined> =>
    lastTime.passed ? undefined : solveWithin(judge.problemFor(flight), lastTime.secondsLeft / solvesLeft--);
  for (const [party, entry] of tooBig) {
    const outcome = await solveAlone([party]);
    if (outcome?.status === 'impossible')
      tooBig.set(party, { ...entry, proven: true, reason: outcome.reason });
  }
  for (const flight of search.best) {
    const outcome = await solveAlone(flight);
    if (outcome?.status === 'solved' && (outcome.keep || outcome.map.bitRate <= judge.mapOf(flight).bitRate))
      solvedMaps.set(flight, outcome.map);
  }
  return { ...answer(), timedOut: !search.finished || [...tooBig.values()].some(({ proven }) => !proven) };
}

function checkedCampaign(problem: SplitProblem): Campaign {
  const { requests, options } = problem;
  if (requests.length === 0) throw new InputError('There are no requests to split.');
  for (const request of requests) {
    try {
      checkProblem({ parameters: request.parameters, options: optionsForPart(options, request.parameters) });
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${titleOf(request)}: ${error.message}`) : error;
    }
  }
  const campaign = new Campaign(problem);
  checkProblem({ parameters: campaign.linesOf([...campaign.parties.keys()]), options });
  return campaign;
}

/** Each set gets a brief look before any gets a longer one. */
async function ruleOnEach(judge: Judge, sets: readonly number[][], deadline: Deadline): Promise<Ruling[]> {
  const rulings = sets.map((): Ruling => 'unknown');
  for (let effort = 0; rulings.includes('unknown') && !deadline.passed; effort++)
    for (const [index, set] of sets.entries()) rulings[index] = await judge.rule(set, effort, deadline);
  return rulings;
}

function noSafetyMap({ parameters }: Problem, { status, reason, remedies }: Unsolved): Unsolved {
  return {
    status,
    reason: `What flies on every flight was tried alone: ${formatCount(parameters.length, 'safety line')}. ${reason}`,
    remedies: remedies.filter(({ exclude }) => !exclude),
  };
}
