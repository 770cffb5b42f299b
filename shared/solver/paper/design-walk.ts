import { requiredBitRate } from '../../analysis/bit-usage.ts';
import { formatCount, formatNumber } from '../../model/number-text.ts';
import type { Outcome, Problem, Solved, Unsolved } from '../../model/outcome.ts';
import { toRate } from '../../model/rate.ts';
import { buildMap } from '../build-map.ts';
import { ruleClash } from '../option-clash.ts';
import type { PaperMethod } from './commutation.ts';
import { commutationsOf, missesOf, paperDesigns, type Design } from './frame-design.ts';
import { fillSlots, minorFrameOf, type MinorFrame, type SlotOffsets } from './minor-frame.ts';
import { classCountMiss } from './misses.ts';
import { rateClassesOf } from './rate-classes.ts';

/** `coincidence` is the paper's word for samples that cannot avoid each other. */
export type Placing = SlotOffsets | 'coincidence' | 'undecided';
export type Placer = (frame: MinorFrame, seconds: number) => Placing | Promise<Placing>;

const METHOD_NAMES: Record<PaperMethod, string> = { dac: 'DaC', ilp: 'DCM-Opt' };

/** One stubborn design may take this share of the time that is left, so that later ones get their turn. */
const SHARE_FOR_ONE_DESIGN = 0.5;

/** The loop that both methods share: the most efficient design first, and the next after a coincidence. */
export async function walkDesigns(problem: Problem, method: PaperMethod, place: Placer): Promise<Outcome> {
  const refusal = refusalOf(problem, METHOD_NAMES[method]);
  if (refusal) return refusal;

  const deadline = Date.now() + problem.options.timeLimitSeconds * 1000;
  let tried = 0;
  let timedOut = false;
  for (const design of paperDesigns(problem, method)) {
    const secondsLeft = (deadline - Date.now()) / 1000;
    if (secondsLeft <= 0 && tried > 0) return outOfTime(problem, method, tried);
    const placing = await place(minorFrameOf(design, problem.options), secondsLeft * SHARE_FOR_ONE_DESIGN);
    if (typeof placing !== 'string') return solved(problem, design, placing, timedOut);
    timedOut ||= placing === 'undecided';
    tried++;
  }
  if (timedOut) return outOfTime(problem, method, tried);
  const cause =
    tried > 0
      ? `Its samples cannot avoid each other in any legal frame that it designs (${formatNumber(tried)} tried).`
      : nearestMiss(problem, method);
  const reason = `${METHOD_NAMES[method]}'s rules give no map for this list. ${cause} The method "best" is not bound by these rules.`;
  return { status: 'impossible', reason, remedies: [] };
}

function refusalOf({ parameters, options, keep }: Problem, methodName: string): Unsolved | undefined {
  const stream = parameters.find(({ kind }) => kind === 'stream');
  const unsupported = [
    options.pack && 'pack parameters into shared words',
    stream && `carry a stream ("${stream.name}")`,
    options.pins?.length && 'pin a parameter',
    keep && 'keep an earlier map',
  ].filter((ability) => typeof ability === 'string');
  if (unsupported.length > 0) {
    const reason = `${methodName} cannot ${unsupported.join(', or ')}. The method "best" can.`;
    return { status: 'unsupported', reason, remedies: [] };
  }
  if (options.frameIdWord !== undefined && options.reservedWords?.includes(options.frameIdWord)) {
    const reason = `Word ${options.frameIdWord} cannot both hold the frame ID and be reserved.`;
    return { status: 'impossible', reason, remedies: [] };
  }
  const clash = ruleClash(options);
  return clash ? { status: 'impossible', reason: clash, remedies: [] } : undefined;
}

function solved(problem: Problem, design: Design, offsets: SlotOffsets, timedOut: boolean): Solved {
  const { parameters, options } = problem;
  const { frameIdWord, placements } = fillSlots(design, offsets, options);
  // The paper's methods prove nothing of other frames, so the only bound is the data itself.
  const lowerBound = Math.floor(requiredBitRate(parameters));
  const map = buildMap(problem, { ...design, frameIdWord }, placements, lowerBound);
  const frameRate = toRate(design.commutation.minorFrameRate);
  const optionSetsRate = options.minorFrameRate !== undefined || options.bitRates !== undefined;
  const rateSetter = optionSetsRate ? undefined : parameters.find(({ rate }) => rate === frameRate)?.name;
  return { status: 'solved', map, alternatives: [], ...(rateSetter && { rateSetter }), timedOut };
}

function outOfTime({ options }: Problem, method: PaperMethod, tried: number): Unsolved {
  const reason = `${METHOD_NAMES[method]} found no map in ${options.timeLimitSeconds} s, after trying ${formatCount(tried, 'design')}. One may still exist.`;
  return { status: 'timed-out', reason, remedies: [] };
}

function nearestMiss({ parameters, options }: Problem, method: PaperMethod): string {
  const classes = rateClassesOf(parameters, options.wordBits);
  const tooMany = classCountMiss(classes, options);
  if (tooMany) return `The frame ${tooMany.text}.`;
  const candidates = Array.from(commutationsOf(classes, options, method), (commutation) => {
    const misses = missesOf(commutation, options);
    return {
      rate: toRate(commutation.minorFrameRate),
      texts: misses.map(({ text }) => text),
      distance: misses.reduce((product, { factor }) => product * factor, 1),
    };
  });
  const { rate, texts } = candidates.reduce((nearest, next) =>
    next.distance < nearest.distance ? next : nearest,
  );
  const atRate = `${rate} minor frames a second`;
  const where = candidates.length > 1 ? `It comes nearest at ${atRate}, where` : `At ${atRate},`;
  return `${where} the frame ${texts.join(', and ')}.`;
}
