import { wordFromIrig } from '../../../model/irig.ts';
import { syncWordsOf, type SolveOptions } from '../../../model/options.ts';
import type { Problem } from '../../../model/outcome.ts';
import { exactValue, toRate, type Rate } from '../../../model/rate.ts';
import { blocksOf, masksOf, type Anchor, type Block } from './blocks.ts';
import { bitsIn, footprintOf, wholeWords, type Footprint } from './footprint.ts';
import { Pace } from './pace.ts';
import { sampleWeights, type Traffic } from './sample-weights.ts';

/** Blocks that can trade places with each other. The search sees these, never names. */
export interface Demand {
  blocks: Block[];
  pace: Pace;
  footprint: Footprint;
  exact: boolean;
  stream: boolean;
  pin?: Anchor;
}

/** Words of every minor frame that carry no parameter. Only the frame ID may be free to go anywhere. */
export interface Fixture {
  role: 'sync' | 'frame ID' | 'reserved';
  footprint: Footprint;
  pin?: Anchor;
}

/** A problem, in the form that the search works on. */
export interface Workload {
  options: SolveOptions;
  /** The fastest first. */
  demands: Demand[];
  fixtures: Fixture[];
  /** Whether some words can be shared. */
  packed: boolean;
  /** The pace of the slowest major frame allowed. */
  majorFramePace?: Pace;
  overhead?: readonly string[];
}

/** `roundUp` counts a word as full when nothing in the list fits beside what it holds, which tightens the bounds. */
export function workloadOf(problem: Problem, { roundUp = true } = {}): Workload {
  const { options } = problem;
  const { wordBits, maxMajorFrameSeconds } = options;
  const majorFramePace = maxMajorFrameSeconds
    ? new Pace(toRate(exactValue(maxMajorFrameSeconds).inverse()), wordBits)
    : undefined;
  const demands = demandsOf(blocksOf(problem), options, roundUp)
    .map((demand) => atLeastOncePerMajorFrame(demand, majorFramePace))
    .sort(inSearchOrder);
  const packed = demands.some(({ footprint }) => footprint.bits < footprint.masks.length * wordBits);
  return {
    options,
    demands: packed ? withWeights(demands, wordBits) : demands,
    fixtures: fixturesOf(options),
    packed,
    majorFramePace,
    overhead: problem.overhead,
  };
}

function demandsOf(blocks: readonly Block[], options: SolveOptions, roundUp: boolean): Demand[] {
  const footprints = footprintsOf(blocks, options, roundUp);
  const byRate = new Map<Rate, { pace: Pace; joinable: Demand[] }>();
  const demands: Demand[] = [];
  blocks.forEach((block, index) => {
    const { rate, exact, stream, pin } = block;
    const footprint = footprints[index]!;
    let atRate = byRate.get(rate);
    if (!atRate) byRate.set(rate, (atRate = { pace: new Pace(rate, options.wordBits), joinable: [] }));
    const joinable = stream || pin ? [] : atRate.joinable;
    const twin = joinable.find((other) => other.footprint === footprint && other.exact === exact);
    if (twin) return void twin.blocks.push(block);
    const demand = { blocks: [block], pace: atRate.pace, footprint, exact, stream, pin };
    demands.push(demand);
    joinable.push(demand);
  });
  return demands;
}

/** One for each block. Equal footprints are one object. */
function footprintsOf(blocks: readonly Block[], options: SolveOptions, roundUp: boolean): Footprint[] {
  // A plain parameter's size tells its masks, so a long list has few to work out.
  const keys = blocks.map((block) =>
    block.grouped || block.stream || block.pin ? block : block.members[0]!.parameter.bits,
  );
  const masks = new Map<Block | number, number[]>();
  keys.forEach((key, index) => masks.has(key) || masks.set(key, masksOf(blocks[index]!, options)));
  let fewestBits = roundUp ? options.wordBits : 1;
  for (const each of masks.values()) fewestBits = Math.min(fewestBits, ...new Set(each.map(bitsIn)));
  const distinct = new Map<string, Footprint>();
  const footprints = new Map<Block | number, Footprint>();
  for (const [key, each] of masks) {
    const footprint = footprintOf(each, typeof key === 'number', options.wordBits, fewestBits);
    if (!distinct.has(footprint.key)) distinct.set(footprint.key, footprint);
    footprints.set(key, distinct.get(footprint.key)!);
  }
  return keys.map((key) => footprints.get(key)!);
}

function withWeights(demands: readonly Demand[], wordBits: number): Demand[] {
  const traffic = new Map<string, Traffic>();
  for (const { footprint, blocks, pace } of demands) {
    const kind = traffic.get(footprint.key) ?? { footprint, count: 0, load: 0 };
    traffic.set(footprint.key, kind);
    kind.count += blocks.length;
    kind.load += blocks.length * pace.approximate;
  }
  const kinds = [...traffic.values()];
  const weights = sampleWeights(kinds, wordBits);
  const footprints = new Map(
    kinds.map(({ footprint }, index) => [footprint.key, { ...footprint, weight: weights[index]! }]),
  );
  return demands.map((demand) => ({ ...demand, footprint: footprints.get(demand.footprint.key)! }));
}

/** Counting against the rate that a slow parameter will really have gives a tighter bound. */
function atLeastOncePerMajorFrame(demand: Demand, slowest: Pace | undefined): Demand {
  return slowest && !demand.exact && slowest.fasterFirst(demand.pace) < 0
    ? { ...demand, pace: slowest }
    : demand;
}

/** The order depends on neither names nor list order, so neither can change the bit rate. */
function inSearchOrder(a: Demand, b: Demand): number {
  return (
    (a.pace === b.pace ? 0 : a.pace.fasterFirst(b.pace)) ||
    b.footprint.bits - a.footprint.bits ||
    Number(a.footprint.key > b.footprint.key) - Number(a.footprint.key < b.footprint.key) ||
    Number(b.exact) - Number(a.exact) ||
    Number(a.stream) - Number(b.stream) ||
    (a.pin?.word ?? 0) - (b.pin?.word ?? 0) ||
    (a.pin?.frame ?? 0) - (b.pin?.frame ?? 0)
  );
}

/** With the frame ID in this IRIG word, unless the options put it somewhere. */
export function withFrameIdAt(workload: Workload, word: number): Workload {
  return {
    ...workload,
    fixtures: fixturesOf({ ...workload.options, frameIdWord: workload.options.frameIdWord ?? word }),
  };
}

function fixturesOf(options: SolveOptions): Fixture[] {
  const syncWords = syncWordsOf(options);
  const oneWord = wholeWords(1, options.wordBits);
  const at = (irigWord: number): Anchor => ({ word: wordFromIrig(irigWord, syncWords), frame: 0 });
  const frameId: Fixture = {
    role: 'frame ID',
    footprint: oneWord,
    pin: options.frameIdWord ? at(options.frameIdWord) : undefined,
  };
  return [
    { role: 'sync', footprint: wholeWords(syncWords, options.wordBits), pin: { word: 0, frame: 0 } },
    ...(options.noFrameId ? [] : [frameId]),
    ...[...new Set(options.reservedWords)]
      .sort((a, b) => a - b)
      .map((word): Fixture => ({
        role: 'reserved',
        footprint: oneWord,
        pin: at(word),
      })),
  ];
}
