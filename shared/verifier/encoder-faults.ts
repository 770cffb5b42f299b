import { irigWord } from '../model/irig.ts';
import { placementsByName, type DataCycleMap } from '../model/map.ts';
import { formatCount, formatNumber } from '../model/number-text.ts';
import type { SolveOptions } from '../model/options.ts';
import { exactValue, toRate } from '../model/rate.ts';
import type { Fault } from './fault.ts';
import { samplesPerMajorFrame } from './rate-faults.ts';

/** Whether an encoder with these rules could send the map. An imported map gets no leeway here. */
export function encoderFaults(map: DataCycleMap, options: Partial<SolveOptions>): Fault[] {
  const { clock, bitRateStep, powerOfTwo, wholeSecond, maxMinorFrameBits, noFrameId } = options;
  const { bitRate, minorFrames, frameIdWord } = map;
  const faults: Fault[] = [];
  const add = (option: keyof SolveOptions, message: string): void =>
    void faults.push({ code: 'option', option, message });

  const bitRateIs = `The bit rate is ${formatNumber(bitRate)} bit/s`;
  if (clock && !exactValue(clock).divisible(exactValue(bitRate)))
    add('clock', `${bitRateIs}, which does not divide the clock of ${formatNumber(clock)} Hz.`);
  if (bitRateStep && !exactValue(bitRate).divisible(bitRateStep))
    add('bitRateStep', `${bitRateIs}, which is not a multiple of ${formatNumber(bitRateStep)}.`);

  const frameBits = map.minorFrameWords * map.wordBits;
  const seconds = exactValue(frameBits * minorFrames).div(exactValue(bitRate));
  if (wholeSecond && seconds.n !== 1n && seconds.d !== 1n)
    add('wholeSecond', `The major frame lasts ${toRate(seconds)} s, so it does not repeat on the second.`);
  if (maxMinorFrameBits && frameBits > maxMinorFrameBits) {
    const most = formatNumber(maxMinorFrameBits);
    add(
      'maxMinorFrameBits',
      `The minor frame has ${formatNumber(frameBits)} bits, but may have at most ${most}.`,
    );
  }

  const depthIs = `The major frame has ${formatCount(minorFrames, 'minor frame')}`;
  if (powerOfTwo && !isPowerOfTwo(minorFrames)) add('powerOfTwo', `${depthIs}, which is not a power of two.`);
  if (noFrameId && minorFrames > 1) add('noFrameId', `${depthIs}, but must have one, with no frame ID.`);
  else if (noFrameId && frameIdWord !== null)
    add(
      'noFrameId',
      `Word ${irigWord(frameIdWord, map.syncWords)} holds a frame ID, but there must be none.`,
    );
  return powerOfTwo === 'rates' ? faults.concat(oddRateFaults(map)) : faults;
}

/** One fault for them all, since a map that was made without the rule can have thousands. */
function oddRateFaults(map: DataCycleMap): Fault[] {
  const odd = [...placementsByName(map.placements)]
    .map(([name, placements]) => ({ name, samples: samplesPerMajorFrame(map, placements) }))
    // A placement with no samples has a fault of its own.
    .filter(({ samples }) => Number.isSafeInteger(samples) && samples > 0)
    .filter(({ samples }) => !isPowerOfTwo(Math.max(samples / map.minorFrames, map.minorFrames / samples)));
  const [first] = odd;
  if (!first) return [];
  const ratio = exactValue(first.samples).div(map.minorFrames).toFraction();
  const others =
    odd.length > 1 ? ` The same holds for ${formatCount(odd.length - 1, 'other parameter')}.` : '';
  const message = `"${first.name}" is sampled at ${ratio} times the minor frame rate, which is not a power of two.${others}`;
  return [{ code: 'option', option: 'powerOfTwo', parameter: first.name, message }];
}

function isPowerOfTwo(value: number): boolean {
  return /^10*$/.test(value.toString(2));
}
