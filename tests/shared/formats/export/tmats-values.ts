// Engineering values from the TMATS alone. Like the decommutator, it imports nothing from the project.
import { attributesOf, decommutate, upTo } from './decommutator.ts';

const flipped = (bits: string) => bits.replace(/./g, (bit) => (bit === '0' ? '1' : '0'));
const unsigned = (bits: string) => Number(BigInt(`0b0${bits}`));

function floatOf(bits: string): number {
  const bytes = Buffer.from(bits.match(/.{8}/g)!.map(unsigned));
  return bits.length === 32 ? bytes.readFloatBE() : bytes.readDoubleBE();
}

function bcdOf(bits: string): number {
  const digits = bits
    .padStart(Math.ceil(bits.length / 4) * 4, '0')
    .match(/.{4}/g)!
    .map(unsigned);
  if (digits.some((digit) => digit > 9)) throw new Error(`${bits} is not BCD`);
  return Number(digits.join(''));
}

export const NUMBERS: Record<string, (bits: string) => number> = {
  UNS: unsigned,
  TWO: (bits) => (bits[0] === '1' ? -unsigned(flipped(bits)) - 1 : unsigned(bits)),
  ONE: (bits) => (bits[0] === '1' ? -unsigned(flipped(bits)) : unsigned(bits)),
  SIG: (bits) => (bits[0] === '1' ? -1 : 1) * unsigned(bits.slice(1)),
  OFF: (bits) => unsigned(bits) - 2 ** (bits.length - 1),
  BCD: bcdOf,
  FPT: floatOf,
};

export function interpolate(points: number[][], raw: number): number {
  const next = points.findIndex(([x], index) => index > 0 && raw <= x!);
  if (next < 0 || raw < points[0]![0]!) throw new Error(`${raw} is outside the table`);
  const [[x0, y0], [x1, y1]] = [points[next - 1]!, points[next]!];
  return y0! + ((y1! - y0!) * (raw - x0!)) / (x1! - x0!);
}

export function valuesByTmats(tmats: string, stream: Uint8Array): Map<string, (number | string)[]> {
  const attributes = attributesOf(tmats);
  const { measurements } = decommutate(tmats, stream);
  return new Map(
    upTo(measurements.size).map((group) => {
      const text = (code: string) => attributes.get(`C-${group}\\${code}`)!;
      const number = (code: string) => Number(text(code));
      const convert: Record<string, (raw: number) => number | string> = {
        NON: (raw) => raw,
        PTM: (raw) => raw,
        COE: (raw) =>
          upTo(number('CO\\N')).reduce((sum, n) => sum + number(`CO-${n}`) * raw ** n, number('CO')),
        PRS: (raw) =>
          interpolate(
            upTo(number('PS\\N')).map((n) => [number(`PS3-${n}`), number(`PS4-${n}`)]),
            raw,
          ),
        DIS: (raw) => text(`DICP-${upTo(number('DIC\\N')).find((n) => number(`DICC-${n}`) === raw)}`),
      };
      const samples = measurements.get(text('DCN'))!;
      return [text('DCN'), samples.map(({ bits }) => convert[text('DCT')]!(NUMBERS[text('BFM')]!(bits)))];
    }),
  );
}
