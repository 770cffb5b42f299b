import { areTimeWords, OVERHEAD_NAMES, timeWordsOf } from '../model/fixed-words.ts';
import { recommendedSyncPattern } from '../model/irig.ts';
import type { DataCycleMap } from '../model/map.ts';
import type { SolveOptions } from '../model/options.ts';
import { exactValue, toRate } from '../model/rate.ts';
import { hexAsBits, isRandomized, lineCodeOf, syncPatternBits } from '../model/signal.ts';
import type { Fault } from './fault.ts';
import { placementFault } from './placement-faults.ts';
import { samplesPerMajorFrame } from './rate-faults.ts';

type Breach = [option: keyof SolveOptions, message: string];

const TIME_WORDS = { binary: 'binary time words', bcd: 'BCD time words', none: 'no time words' };

/** Whether the map has the overhead words and the signal that the options ask for, and whether they are sound. */
export function signalFaults(map: DataCycleMap, options: Partial<SolveOptions>): Fault[] {
  const breaches = [...overheadBreaches(map, options), ...signalBreaches(map, options)];
  return [
    ...Array.from(unsoundness(map), (message): Fault => ({ code: 'frame', message })),
    ...breaches.map(([option, message]): Fault => ({ code: 'option', option, message })),
  ];
}

function* unsoundness(map: DataCycleMap): Generator<string> {
  const roles = (map.overheadWords ?? []).map(({ role }) => role);
  const twice = roles.find((role, index) => roles.indexOf(role) < index);
  if (twice) yield `"${OVERHEAD_NAMES[twice]}" is in the map twice.`;
  const times = timeWordsOf(map);
  if (times.some(Boolean) && !areTimeWords(times))
    yield 'The time words must be three of 16 bits, in the same minor frames and at the same rate.';
  if (map.fillWord !== undefined && !hexAsBits(map.fillWord, map.wordBits))
    yield `The fill word ${map.fillWord} does not fit a ${map.wordBits}-bit word.`;
}

function* overheadBreaches(map: DataCycleMap, options: Partial<SolveOptions>): Generator<Breach> {
  const { timeWords, timeWordsRate, majorFrameCounter } = options;
  const [high] = timeWordsOf(map);
  const format = high ? (map.timeFormat ?? 'binary') : 'none';
  if (timeWords && timeWords !== format)
    yield ['timeWords', `The map has ${TIME_WORDS[format]}, but must have ${TIME_WORDS[timeWords]}.`];
  const placement = high && { name: '', ...high };
  if (timeWordsRate && !(placement && placementFault(map, placement))) {
    const samples = placement ? samplesPerMajorFrame(map, [placement]) : 0;
    const rate = exactValue(map.bitRate)
      .mul(samples)
      .div(map.wordBits * map.minorFrameWords * map.minorFrames);
    if (rate.lt(exactValue(timeWordsRate)))
      yield [
        'timeWordsRate',
        `Time words are sent ${toRate(rate)} times a second, but must be at least ${timeWordsRate}.`,
      ];
  }
  const counted = map.overheadWords?.some(({ role }) => role === 'majorFrameCounter') ?? false;
  if (majorFrameCounter === !counted)
    yield [
      'majorFrameCounter',
      `The map has ${counted ? 'a' : 'no'} major frame counter, but must have ${counted ? 'none' : 'one'}.`,
    ];
}

function* signalBreaches(map: DataCycleMap, options: Partial<SolveOptions>): Generator<Breach> {
  const { syncPattern, lineCode, randomize, fillWord } = options;
  const pattern = map.syncPattern ?? recommendedSyncPattern(map.syncWords * map.wordBits) ?? 'not given';
  const wanted = syncPattern && (syncPatternBits(syncPattern, map.wordBits) ?? syncPattern);
  if (wanted && wanted !== pattern)
    yield ['syncPattern', `The sync pattern is ${pattern}, but must be ${wanted}.`];
  if (lineCode && lineCode !== lineCodeOf(map))
    yield ['lineCode', `The line code is ${lineCodeOf(map)}, but must be ${lineCode}.`];
  if (randomize === !isRandomized(map))
    yield [
      'randomize',
      randomize ? 'The link is not randomized, but must be.' : 'The link is randomized, but must not be.',
    ];
  if (fillWord && parseInt(fillWord, 16) !== parseInt(map.fillWord ?? '', 16))
    yield ['fillWord', `The fill word is ${map.fillWord ?? 'not given'}, but must be ${fillWord}.`];
}
