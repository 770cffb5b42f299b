import { irigWord } from '../model/irig.ts';
import type { DataCycleMap } from '../model/map.ts';
import { formatNumber } from '../model/number-text.ts';
import type { SolveOptions } from '../model/options.ts';
import { bitRateWithinWidth, describeWidth, radioOf } from '../model/radio.ts';
import { exactValue, toRate } from '../model/rate.ts';
import type { Fault } from './fault.ts';

type Breach = [option: keyof SolveOptions, message: string];

/** Whether the frame has the shape and timing that the engineer asked for. */
export function optionFaults(map: DataCycleMap, options: Partial<SolveOptions>): Fault[] {
  const breaches = [...shapeBreaches(map, options), ...timingBreaches(map, options)];
  return breaches.map(([option, message]) => ({ code: 'option', option, message }));
}

function shapeBreaches(map: DataCycleMap, options: Partial<SolveOptions>): Breach[] {
  const frameIdWord = map.frameIdWord === null ? 'absent' : irigWord(map.frameIdWord, map.syncWords);
  const figures = [
    ['wordBits', 'The word length in bits', map.wordBits],
    ['syncBits', 'The sync length in bits', map.syncWords * map.wordBits],
    ['minorFrameWords', 'The minor frame length in words', map.minorFrameWords],
    ['minorFrames', 'The number of minor frames', map.minorFrames],
    ['frameIdWord', 'The frame ID word', frameIdWord],
  ] as const;
  return figures
    .filter(([option, , actual]) => options[option] !== undefined && actual !== options[option])
    .map(([option, subject, actual]) => [option, `${subject} is ${actual}, but must be ${options[option]}.`]);
}

function* timingBreaches(map: DataCycleMap, options: Partial<SolveOptions>): Generator<Breach> {
  const { bitRates, maxBitRate, minorFrameRate, maxMajorFrameSeconds } = options;
  const bitRateIs = `The bit rate is ${formatNumber(map.bitRate)} bit/s`;
  if (bitRates?.length && !bitRates.includes(map.bitRate)) {
    yield [
      'bitRates',
      `${bitRateIs}, but must be ${bitRates.map((rate) => formatNumber(rate)).join(' or ')}.`,
    ];
  }
  if (maxBitRate !== undefined && map.bitRate > maxBitRate) {
    yield ['maxBitRate', `${bitRateIs}, above the top rate of ${formatNumber(maxBitRate)}.`];
  }
  const radio = radioOf(map, options);
  if (map.bitRate > bitRateWithinWidth(radio)) {
    const width = describeWidth(map.bitRate, radio);
    yield ['maxWidthMhz', `${bitRateIs}, which takes ${width}, above the limit of ${radio.maxWidthMhz} MHz.`];
  }
  const framesPerSecond = exactValue(map.bitRate).div(map.minorFrameWords * map.wordBits);
  if (minorFrameRate !== undefined && !framesPerSecond.equals(exactValue(minorFrameRate))) {
    yield [
      'minorFrameRate',
      `The minor frame rate is ${toRate(framesPerSecond)} a second, but must be ${minorFrameRate}.`,
    ];
  }
  const seconds = framesPerSecond.inverse().mul(map.minorFrames);
  if (maxMajorFrameSeconds !== undefined && seconds.gt(exactValue(maxMajorFrameSeconds))) {
    yield [
      'maxMajorFrameSeconds',
      `The major frame lasts ${toRate(seconds)} s, but may last at most ${maxMajorFrameSeconds} s.`,
    ];
  }
}
