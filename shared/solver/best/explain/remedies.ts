import { CLASS_LIMITS, MAX_ENCODER_FRAME_BITS, MIN_SYNC_BITS } from '../../../model/irig.ts';
import { formatCount, formatNumber } from '../../../model/number-text.ts';
import { longestMinorFrameOf, syncWordsOf, topBitRateOf, type SolveOptions } from '../../../model/options.ts';
import type { Problem, Remedy } from '../../../model/outcome.ts';
import { wordsFor, type Parameter } from '../../../model/parameter.ts';
import { bitRateWithinWidth, widthOf } from '../../../model/radio.ts';
import { exactValue } from '../../../model/rate.ts';
import { quotedNames } from '../../../model/text.ts';
import { MAX_STATED_BIT_RATE } from '../../../model/validation/limits.ts';
import { Deadline } from '../budget.ts';
import { changed, trial, type Change, type Trial } from './trial.ts';

interface Idea extends Change {
  message: string;
}

/** The constraints that can be lifted, as a reason names them. */
export const CONSTRAINT_NAMES = {
  minorFrameRate: 'the fixed minor frame rate',
  minorFrameWords: 'the fixed minor frame length',
  minorFrames: 'the fixed number of minor frames',
  maxMajorFrameSeconds: 'the longest major frame',
  frameIdWord: 'the fixed frame ID word',
  sparePercent: 'the spare share',
  reservedWords: 'the reserved words',
  pins: 'the pins',
  clock: 'the clock',
  bitRateStep: 'the bit rate step',
  powerOfTwo: 'the power-of-two rule',
  wholeSecond: 'the whole-second rule',
  maxMinorFrameBits: 'the limit on the minor frame',
  noFrameId: 'the rule of one frame with no ID',
} satisfies Partial<Record<keyof SolveOptions, string>>;

export type Constraint = keyof typeof CONSTRAINT_NAMES;

const FREE_BIT_RATE: Change = {
  unset: ['bitRates', 'maxWidthMhz'],
  set: { maxBitRate: MAX_STATED_BIT_RATE },
};
/** The bit rate needed is the figure that people act on, so its search goes further than the others. */
const FREE_RATE_ROUNDS = 2;
/** A hasty map that costs this many times its bound would put people off a good remedy. */
const WILD_PRICE = 2;
const MOST_PINS_TRIED = 8;

export interface Findings {
  remedies: Remedy[];
  /** What the list needs when nothing limits the bit rate. */
  atFreeRate?: Trial;
}

/** Tries one change at a time, and keeps those that give a map. */
export async function findRemedies(problem: Problem, deadline: Deadline): Promise<Findings> {
  const remedies: Remedy[] = [];
  const wildlyPriced: Remedy[] = [];
  const consider = async (idea: Idea): Promise<void> => {
    const result = await trial(changed(problem, idea), deadline);
    if (!result) return;
    const remedy = { ...idea, bitRate: result.bitRate };
    remedies.push(remedy);
    if (result.bitRate > WILD_PRICE * result.lowerBound) wildlyPriced.push(remedy);
  };
  const atFreeRate = await trial(changed(problem, FREE_BIT_RATE), new Deadline(deadline.secondsLeft / 2), {
    fullRounds: FREE_RATE_ROUNDS,
  });
  if (atFreeRate) remedies.push(bitRateRemedy(problem.options, atFreeRate.bitRate));
  for (const idea of ideasFor(problem)) await consider(idea);
  if (remedies.length === 0) remedies.push(...(await liftSeveral(problem, deadline)));
  const exclusion = await excludeCostliest(problem, deadline);
  const leftOut = ({ exclude }: Remedy): string => JSON.stringify(exclude?.toSorted());
  if (exclusion && !remedies.some((other) => leftOut(other) === leftOut(exclusion))) remedies.push(exclusion);
  for (const remedy of wildlyPriced) {
    const closer = await trial(changed(problem, remedy), new Deadline(deadline.secondsLeft / 4), {
      fullRounds: 1,
    });
    remedy.bitRate = Math.min(remedy.bitRate, closer?.bitRate ?? Infinity);
  }
  return { remedies, atFreeRate };
}

function bitRateRemedy(options: SolveOptions, bitRate: number): Remedy {
  const set = {
    ...(options.bitRates && { bitRates: [bitRate] }),
    ...(bitRate > topBitRateOf({ ...options, maxWidthMhz: undefined }) && { maxBitRate: bitRate }),
    ...(bitRate > bitRateWithinWidth(options) && { maxWidthMhz: widthOf(bitRate, options) }),
  };
  const aboveClass =
    bitRate > CLASS_LIMITS[options.formatClass].maxBitRate
      ? ", if the range allows that above Class I's limit"
      : '';
  const wider = set.maxWidthMhz ? ` in ${set.maxWidthMhz} MHz` : '';
  return { message: `Run the link at ${formatNumber(bitRate)} bit/s${wider}${aboveClass}.`, set, bitRate };
}

function constraintsIn(options: SolveOptions): Constraint[] {
  return (Object.keys(CONSTRAINT_NAMES) as Constraint[]).filter((name) => options[name]);
}

function* ideasFor({ options, parameters }: Problem): Generator<Idea> {
  const { wordBits, pins = [] } = options;
  if (options.formatClass === 1)
    yield { message: "Use Class II, which needs the range's agreement.", set: { formatClass: 2 } };
  if (!options.pack && parameters.some(({ bits }) => bits < wordBits)) {
    yield { message: 'Pack short parameters into shared words.', set: { pack: true } };
  }
  for (const name of constraintsIn(options))
    yield { message: `Drop ${CONSTRAINT_NAMES[name]}.`, unset: [name] };
  if (options.powerOfTwo === 'rates')
    yield { message: 'Ask for a power of two only of the depth.', set: { powerOfTwo: 'depth' } };
  // The class's own limit is loosened by Class II, and a lower one by dropping it.
  const frameBits =
    Math.max(options.minorFrameWords ?? 0, 2 * longestMinorFrameOf({ ...options, formatClass: 2 })) *
    wordBits;
  if (frameBits > CLASS_LIMITS[2].maxMinorFrameBits && options.maxMinorFrameBits !== MAX_ENCODER_FRAME_BITS) {
    const maxMinorFrameBits = Math.min(frameBits, MAX_ENCODER_FRAME_BITS);
    yield {
      message: `Allow minor frames of up to ${formatNumber(maxMinorFrameBits)} bits, past IRIG's limit, if the encoder takes them.`,
      set: { maxMinorFrameBits },
    };
  }
  for (const pin of pins.length > 1 && pins.length <= MOST_PINS_TRIED ? pins : []) {
    yield { message: `Unpin "${pin.name}".`, set: { pins: pins.filter((other) => other !== pin) } };
  }
  const syncWords = wordsFor(MIN_SYNC_BITS, wordBits);
  if (syncWords < syncWordsOf(options)) {
    yield {
      message: `Shorten the sync pattern to ${syncWords * wordBits} bits.`,
      set: { syncBits: syncWords * wordBits },
    };
  }
  const exact = unpinned(parameters, options).filter((parameter) => parameter.exact);
  if (exact.length > 0) yield exclusionOf(exact, formatCount(exact.length, 'exact-rate parameter'));
}

/** For when no one change will do: lifts every constraint, then puts back each that still leaves a map. */
async function liftSeveral(problem: Problem, deadline: Deadline): Promise<Remedy[]> {
  const { options } = problem;
  let unset = [
    ...constraintsIn(options),
    ...(['bitRates', 'maxBitRate', 'maxWidthMhz'] as const).filter((name) => options[name]),
  ];
  let set: Change['set'] = options.formatClass === 1 ? { formatClass: 2 } : undefined;
  let result = await trial(changed(problem, { unset, set }), deadline);
  if (!result) return [];
  const inOwnClass = set && (await trial(changed(problem, { unset }), deadline));
  if (inOwnClass) [result, set] = [inOwnClass, undefined];
  for (const name of unset) {
    const fewer = unset.filter((other) => other !== name);
    const found = await trial(changed(problem, { unset: fewer, set }), deadline);
    if (found) [result, unset] = [found, fewer];
  }
  const names = {
    ...CONSTRAINT_NAMES,
    bitRates: 'the allowed bit rates',
    maxBitRate: 'the top bit rate',
    maxWidthMhz: 'the limit in MHz',
  };
  const message = `Drop ${unset.map((name) => names[name]).join(' and ')}${set ? ', and use Class II' : ''}.`;
  return unset.length > 0 ? [{ message, unset, ...(set && { set }), bitRate: result.bitRate }] : [];
}

function unpinned(parameters: readonly Parameter[], { pins }: SolveOptions): Parameter[] {
  const pinned = new Set(pins?.map(({ name }) => name));
  return parameters.filter(({ name }) => !pinned.has(name));
}

function exclusionOf(parameters: readonly Parameter[], description: string): Idea {
  const exclude = parameters.map(({ name }) => name);

  return { message: `Leave out the ${description.replace(/^1 /, '')}: ${quotedNames(exclude)}.`, exclude };
}

/** Finds by doubling, then halving, few of the costliest parameters whose absence gives a map. */
async function excludeCostliest(problem: Problem, deadline: Deadline): Promise<Remedy | undefined> {
  const costliest = unpinned(problem.parameters, problem.options)
    .map((parameter) => ({
      parameter,
      cost: exactValue(parameter.rate).valueOf() * wordsFor(parameter.bits, problem.options.wordBits),
    }))
    .sort((a, b) => b.cost - a.cost)
    .map(({ parameter }) => parameter);
  const most = Math.min(costliest.length, problem.parameters.length - 1);
  let remedy: Remedy | undefined;
  for (let tooFew = 0, enough = most + 1; enough - tooFew > 1 && !deadline.passed;) {
    const count = remedy ? Math.floor((tooFew + enough) / 2) : Math.min(most, 2 * tooFew + 1);
    const idea = exclusionOf(costliest.slice(0, count), formatCount(count, 'costliest parameter'));
    const result = await trial(changed(problem, idea), deadline);
    if (result) [remedy, enough] = [{ ...idea, bitRate: result.bitRate }, count];
    else tooFew = count;
  }
  return remedy;
}
