import type { Parameter } from '../../../../shared/model/parameter.ts';
import { placement, smallMap } from './small-map.ts';

export type Line = Omit<Parameter, 'rate'>;

/** Each in words of its own, once in every minor frame. */
export function mapOfLines(lines: Line[]) {
  const words = lines.map(({ bits }) => Math.ceil(bits / 16));
  const startOf = (index: number) => words.slice(0, index).reduce((sum, count) => sum + count, 3);
  const minorFrameWords = startOf(lines.length);
  return smallMap(
    lines.map(({ name, bits }, index) =>
      placement(name, startOf(index), { bits, wordInterval: minorFrameWords }),
    ),
    {
      minorFrameWords,
      bitRate: minorFrameWords * 1600,
      parameters: lines.map((line) => ({ ...line, rate: '100' })),
    },
  );
}

const CONVERSIONS = {
  PLAIN: {},
  LINE: { scale: '-0.00125', offset: '40.50' },
  CURVE: { polynomial: '-40 + 0.25*x + 1.5e-6*x^2' },
  TABLE: { table: '2=-50; 10.5=0; 37=300' },
  STATES: { states: '0=UP; 1=DOWN; 19=In transit' },
  RANGE: { scale: '0.5', min: '3', max: '12.25', source: 'Bus 1, word 4' },
};

/** Every number format with every kind of conversion. */
export const EVERY_MEANING: Line[] = [
  ...['unsigned', 'signed', 'ones-complement', 'sign-magnitude', 'offset-binary', 'bcd'].map((type) => ({
    type,
    bits: 7,
  })),
  { type: 'float', bits: 32 },
  { type: 'float', bits: 64 },
].flatMap((number) =>
  Object.entries(CONVERSIONS)
    .filter(([kind]) => kind !== 'STATES' || number.type !== 'float')
    .map(([kind, cells]) => ({ name: `${number.type}${number.bits}_${kind}`, ...number, ...cells })),
);
