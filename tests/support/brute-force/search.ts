// An oracle for tiny problems, written from the definitions alone: it tries every frame and every position,
// and shares no logic with the solvers or the verifier.
import { MAX_MINOR_FRAMES, MIN_BIT_RATE } from '../../../shared/model/irig.ts';
import type { DataCycleMap, FrameShape } from '../../../shared/model/map.ts';
import { longestMinorFrameOf, syncWordsOf, topBitRateOf } from '../../../shared/model/options.ts';
import type { Problem } from '../../../shared/model/outcome.ts';
import { exactValue } from '../../../shared/model/rate.ts';
import { fillFrame, type TimedPiece } from './fill-frame.ts';
import { periodRange, piecesOf } from './pieces.ts';

/** Work is counted rather than timed, so that the same cases are too large on every machine. */
const WORK_LIMIT = Number(process.env.BRUTE_FORCE_WORK ?? 5_000_000);

export const TOO_LARGE = 'too large';

type Spend = (work: number) => void;

function withinWorkLimit<Result>(search: (spend: Spend) => Result): Result | typeof TOO_LARGE {
  let spent = 0;
  try {
    return search((work) => {
      spent += work;
      if (spent > WORK_LIMIT) throw TOO_LARGE;
    });
  } catch (error) {
    if (error === TOO_LARGE) return TOO_LARGE;
    throw error;
  }
}

/** Any map at or below `ceiling` bit/s, or undefined if there is none. It ignores `keep`. */
export function findMap({ parameters, options }: Problem, ceiling = Infinity) {
  const problem = { parameters, options };
  if (options.formatClass === 1 && parameters.some(({ kind }) => kind === 'stream')) return undefined;
  return withinWorkLimit((spend) => {
    // The rates fall, and a shape that failed at a higher one would fail again.
    const failed = options.wholeSecond && !rateIsFixed(problem) ? new Set<number>() : undefined;
    for (const bitRate of bitRatesToTry(problem, Math.min(ceiling, topBitRateOf(options)), spend)) {
      const map = findMapAt(problem, bitRate, Infinity, spend, failed);
      if (map) return map;
    }
    return undefined;
  });
}

/** The fewest parameters that must move in the kept map's frame, or undefined if the list does not fit it. */
export function fewestMoves(problem: Problem & { keep: DataCycleMap }) {
  const { bitRate, minorFrameWords, minorFrames, placements } = problem.keep;
  const inKeptFrame = { ...problem, options: { ...problem.options, minorFrameWords, minorFrames } };
  return withinWorkLimit((spend) => {
    for (let moves = 0; moves <= placements.length; moves++) {
      if (findMapAt(inKeptFrame, bitRate, moves, spend)) return moves;
    }
    return undefined;
  });
}

function rateIsFixed({ parameters, options }: Problem): boolean {
  return options.minorFrameRate !== undefined || parameters.some(({ exact }) => exact);
}

/** A map stays right when it is sent faster, unless some rate is fixed. So most problems need one try. */
function* bitRatesToTry(problem: Problem, top: number, spend: Spend): Generator<number> {
  const { options } = problem;
  const { clock, bitRateStep = 1 } = options;
  const allowed = (rate: number) => rate <= top && rate % bitRateStep === 0 && (clock ?? rate) % rate === 0;
  if (options.bitRates) return yield* options.bitRates.filter(allowed).sort((a, b) => b - a);
  if (top === Infinity) spend(Infinity);
  for (let rate = Math.floor(top); rate >= MIN_BIT_RATE; rate--) {
    spend(allowed(rate) ? 500 : 1);
    if (!allowed(rate)) continue;
    yield rate;
    if (!rateIsFixed(problem) && !options.wholeSecond) return;
  }
}

function findMapAt(
  problem: Problem,
  bitRate: number,
  moves: number,
  spend: Spend,
  failed?: Set<number>,
): DataCycleMap | undefined {
  const { parameters, options } = problem;
  const pieces = piecesOf(problem).map((piece) => ({
    ...piece,
    ...periodRange(piece, bitRate, options.wordBits),
  }));
  if (pieces.some(({ shortest, longest }) => shortest > longest)) return undefined;
  const everyDepthMatters =
    options.minorFrames !== undefined ||
    options.wholeSecond ||
    parameters.some(({ kind }) => kind === 'stream');

  for (const shape of shapesAt(problem, bitRate)) {
    const key = shape.minorFrameWords * 1000 + shape.minorFrames;
    if (failed?.has(key)) continue;
    failed?.add(key);
    spend(40);
    const periods = legalPeriods(shape).filter(
      (period) =>
        options.powerOfTwo !== 'rates' || Number.isInteger(Math.log2(shape.minorFrameWords / period)),
    );
    const timed = pieces.map(({ shortest, longest, members, bitOffsets, claimedBits }): TimedPiece => ({
      members,
      bitOffsets,
      claimedBits,
      periods: periods.filter((period) => period >= shortest && period <= longest),
    }));
    if (timed.some((piece) => piece.periods.length === 0)) continue;
    if (!everyDepthMatters && repeatsSooner(shape, timed)) continue;
    const map = fillFrame({ problem, shape, pieces: timed, moves, spend });
    if (map) return map;
  }
  return undefined;
}

function* shapesAt({ parameters, options }: Problem, bitRate: number): Generator<FrameShape> {
  const { wordBits, minorFrameRate, maxMajorFrameSeconds } = options;
  const syncWords = syncWordsOf(options);
  const wordRate = exactValue(bitRate).div(wordBits);
  const mostWords = maxMajorFrameSeconds
    ? wordRate.mul(exactValue(maxMajorFrameSeconds)).floor().valueOf()
    : Infinity;
  const lengthForRate = minorFrameRate && wordRate.div(exactValue(minorFrameRate)).valueOf();
  const slowest = Math.min(
    ...parameters.map(({ rate, kind }) => (kind === 'stream' ? 0 : exactValue(rate).valueOf())),
  );

  for (
    let minorFrameWords = syncWords + 1;
    minorFrameWords <= longestMinorFrameOf(options);
    minorFrameWords++
  ) {
    if (![options.minorFrameWords, lengthForRate].every((fixed) => !fixed || fixed === minorFrameWords))
      continue;
    if (options.wholeSecond && !mayRepeatOnTheSecond(minorFrameWords * wordBits, bitRate)) continue;
    // More frames are no use when even the slowest parameter is needed more than once in each.
    const oneWillDo = minorFrameWords * slowest > wordRate.valueOf();
    for (
      let minorFrames = options.minorFrames ?? 1;
      minorFrames <= (options.minorFrames ?? MAX_MINOR_FRAMES);
      minorFrames++
    ) {
      if (minorFrameWords * minorFrames > mostWords || (options.noFrameId && minorFrames > 1)) break;
      if (options.powerOfTwo && !Number.isInteger(Math.log2(minorFrames))) continue;
      const bits = minorFrameWords * minorFrames * wordBits;
      if (options.wholeSecond && bits % bitRate !== 0 && bitRate % bits !== 0) continue;
      yield { wordBits, bitRate, minorFrameWords, minorFrames, syncWords };
      if (oneWillDo) break;
    }
  }
}

/** Spares the loop over depths: the shortest run of frames that lasts whole seconds must not be too deep. */
function mayRepeatOnTheSecond(frameBits: number, bitRate: number): boolean {
  let [common, rest] = [frameBits, bitRate];
  while (rest > 0) [common, rest] = [rest, common % rest];
  return common === frameBits || bitRate / common <= MAX_MINOR_FRAMES;
}

const divisorLists = new Map<number, number[]>();

/** Largest first. */
function divisorsOf(value: number): number[] {
  if (!divisorLists.has(value)) {
    const downward = Array.from({ length: value }, (_, index) => value - index);
    divisorLists.set(
      value,
      downward.filter((divisor) => value % divisor === 0),
    );
  }
  return divisorLists.get(value)!;
}

function legalPeriods({ minorFrameWords, minorFrames }: FrameShape): number[] {
  const subcommutated = divisorsOf(minorFrames).map((frames) => frames * minorFrameWords);
  return [...subcommutated, ...divisorsOf(minorFrameWords).slice(1)];
}

/** Whether every map of this shape is a shallower one repeated, which is tried in its own turn. */
function repeatsSooner({ minorFrameWords, minorFrames }: FrameShape, pieces: TimedPiece[]): boolean {
  return divisorsOf(minorFrames)
    .slice(1)
    .some((frames) =>
      pieces.every(({ periods }) => periods.every((p) => (frames * minorFrameWords) % p === 0)),
    );
}
