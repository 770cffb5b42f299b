import { irigWord } from '../model/irig.ts';
import type { DataCycleMap } from '../model/map.ts';
import { formatNumber } from '../model/number-text.ts';
import type { SolveOptions } from '../model/options.ts';
import { exactValue, toRate } from '../model/rate.ts';
import type { Fault } from './fault.ts';

/** Whether the frame has the shape and timing that the engineer asked for. */
export function optionFaults(map: DataCycleMap, options: Partial<SolveOptions>): Fault[] {
  const messages = [...shapeMessages(map, options), ...timingMessages(map, options)];
  return messages.map((message) => ({ code: 'option', message }));
}

function shapeMessages(map: DataCycleMap, options: Partial<SolveOptions>): string[] {
  const frameIdWord = map.frameIdWord === null ? 'absent' : irigWord(map.frameIdWord, map.syncWords);
  const figures: [subject: string, actual: number | string, wanted: number | undefined][] = [
    ['The word length in bits', map.wordBits, options.wordBits],
    ['The sync length in bits', map.syncWords * map.wordBits, options.syncBits],
    ['The minor frame length in words', map.minorFrameWords, options.minorFrameWords],
    ['The number of minor frames', map.minorFrames, options.minorFrames],
    ['The frame ID word', frameIdWord, options.frameIdWord],
  ];
  return figures
    .filter(([, actual, wanted]) => wanted !== undefined && actual !== wanted)
    .map(([subject, actual, wanted]) => `${subject} is ${actual}, but must be ${wanted}.`);
}

function timingMessages(map: DataCycleMap, options: Partial<SolveOptions>): string[] {
  const { bitRates, maxBitRate, minorFrameRate, maxMajorFrameSeconds } = options;
  const messages: string[] = [];
  const bitRateIs = `The bit rate is ${formatNumber(map.bitRate)} bit/s`;
  if (bitRates?.length && !bitRates.includes(map.bitRate)) {
    messages.push(`${bitRateIs}, but must be ${bitRates.map((rate) => formatNumber(rate)).join(' or ')}.`);
  }
  if (maxBitRate !== undefined && map.bitRate > maxBitRate) {
    messages.push(`${bitRateIs}, above the top rate of ${formatNumber(maxBitRate)}.`);
  }
  const framesPerSecond = exactValue(map.bitRate).div(map.minorFrameWords * map.wordBits);
  if (minorFrameRate !== undefined && !framesPerSecond.equals(exactValue(minorFrameRate))) {
    messages.push(
      `The minor frame rate is ${toRate(framesPerSecond)} a second, but must be ${minorFrameRate}.`,
    );
  }
  const seconds = framesPerSecond.inverse().mul(map.minorFrames);
  if (maxMajorFrameSeconds !== undefined && seconds.gt(exactValue(maxMajorFrameSeconds))) {
    messages.push(
      `The major frame lasts ${toRate(seconds)} s, but may last at most ${maxMajorFrameSeconds} s.`,
    );
  }
  return messages;
}
