import { carriedBy, syncPatternOf } from '../../analysis/carried.ts';
import { counterOf } from '../../model/frame-id.ts';
import { InputError } from '../../model/input-error.ts';
import { MAX_ENCODER_FRAME_BITS } from '../../model/irig.ts';
import type { DataCycleMap } from '../../model/map.ts';
import { MAX_PARAMETER_BITS } from '../../model/parameter.ts';
import { problemsError } from '../../model/validation/fields.ts';
import { verifyMap, type FaultCode } from '../../verifier/verify.ts';

/** The most that TMATS can describe. */
const MOST_WORD_BITS = 64;
const MOST_MINOR_FRAMES = 256;

/** A map's claims are not exported, and its class is worked out afresh. */
const HARMLESS: FaultCode[] = ['claim', 'class-limit'];

function checkFrame(map: DataCycleMap): void {
  const { wordBits, minorFrameWords, minorFrames } = map;
  if (
    wordBits > MOST_WORD_BITS ||
    wordBits * minorFrameWords > MAX_ENCODER_FRAME_BITS ||
    minorFrames > MOST_MINOR_FRAMES
  ) {
    throw new InputError(
      `A frame of ${minorFrameWords} words × ${minorFrames} with ${wordBits}-bit words is far past the IRIG limits, and cannot be exported.`,
    );
  }
  syncPatternOf(map);
  const { bitOffset, bits, firstValue, firstFrame } = counterOf(map);
  const fits = bitOffset >= 0 && bitOffset + bits <= wordBits && bits <= 32 && firstFrame < minorFrames;
  if (map.frameIdWord !== null && !(fits && Math.max(firstValue + 1, minorFrames) <= 2 ** bits)) {
    throw new InputError(
      "The map's frame ID counter does not fit its word, or cannot count its minor frames.",
    );
  }
  const tooLong = map.placements.find((placement) => placement.bits > MAX_PARAMETER_BITS);
  if (tooLong) throw new InputError(`"${tooLong.name}" has more than ${MAX_PARAMETER_BITS} bits.`);
}

/**
 * Refuses a map that cannot be laid out, since any export of it would mislead. Gives the lesser faults of one
 * that can, such as a parameter that is slower than the map's own list asks.
 */
export function checkExportable(map: DataCycleMap): string[] {
  checkFrame(map);
  const bare: DataCycleMap = { ...map, method: 'imported', parameters: undefined };
  const sizes = new Map(map.placements.map(({ name, bits }) => [name, { name, bits, rate: '0' }]));
  const broken = verifyMap(bare, [...sizes.values()]).filter(({ code }) => !HARMLESS.includes(code));
  if (broken.length > 0) {
    throw problemsError(broken.map(({ message }) => `The map is wrong, so it was not exported: ${message}`));
  }
  return verifyMap(map, map.parameters ?? carriedBy(map).map(({ parameter }) => parameter))
    .filter(({ code }) => !HARMLESS.includes(code))
    .map(({ message }) => `The map fails its check: ${message}`);
}
