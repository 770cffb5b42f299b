import { bareTypeName } from '../../../model/meaning/number-format.ts';
import { MAX_PARAMETER_BITS } from '../../../model/parameter.ts';
import { quoted } from '../problems.ts';
import { fault, spreadsheetError, type Cell } from './cell.ts';
import { looksLikeDate, readQuantity, splitQuantity, type MarkChoice } from './numbers.ts';

export type SizeUnit = 'bits' | 'bytes' | 'words';

const SIZE_UNITS: [RegExp, SizeUnit][] = [
  [/^(?:bits?|бит[ыа]?|位|ビット|비트)$/, 'bits'],
  [/^(?:bytes?|octets?|байт)$/, 'bytes'],
  [/^(?:words?|wds?|w|w[oö]rter|worte?|mots?|palabras?)$/, 'words'],
];

export function readSizeUnit(text: string): SizeUnit | undefined {
  if (text === 'B') return 'bytes';
  const unit = text.toLowerCase();
  return SIZE_UNITS.find(([pattern]) => pattern.test(unit))?.[1];
}

/** Only types whose size is the same everywhere: "int" and "long" are not among them. */
const NAMED_TYPES: [RegExp, number][] = [
  [/^(?:bool|boolean|bit|discrete|disc|flag|logical)$/, 1],
  [/^nibble$/, 4],
  [/^[us]?(?:byte|char|octet)$/, 8],
  [/^(?:u?short(?:int)?|half)$/, 16],
  [/^(?:float|single|dword)$/, 32],
  [/^(?:double|lreal|u?longlong|qword)$/, 64],
];
const TYPE_WORD =
  '(?:[us]?int(?:eger)?|[us]?fix(?:ed)?|float(?:ing)?(?:point)?|flt|fp|real|double|single|bits?|bitfield|bcd|bnr|enum|word|binary)';
const SIZE_LAST = new RegExp(`^${TYPE_WORD}?(\\d{1,4})(?:bits?)?t?$`);
const SIZE_FIRST = new RegExp(`^(\\d{1,4})bits?${TYPE_WORD}?$`);
const QUALIFIERS = /unsigned|signed|ieee(?:754)?|(?:2|two)'?scomp(?:lement)?|precision|(?<=\d)[lb]e$/g;

function scalarBits(type: string): number | undefined {
  const named = NAMED_TYPES.find(([pattern]) => pattern.test(type));
  if (named) return named[1];
  const bytes = /^(?:real|integer|int|logical)\*([1248])$/.exec(type)?.[1];
  if (bytes) return Number(bytes) * 8;
  // In "f4", "i2" and "real8" the number counts bytes for some tools and bits for others.
  if (/^(?:f|r|fp|flt|float|real)[48]$|^[uis][124]$/.test(type)) return undefined;
  const bits = (SIZE_LAST.exec(type) ?? SIZE_FIRST.exec(type) ?? /^(?:[uisf]|ui|si)(\d\d?)$/.exec(type))?.[1];
  return bits === undefined ? undefined : Number(bits);
}

/** The size of a data type such as UINT16, "12-bit signed" or float32[3]. */
export function bitsOfType(text: string): number | undefined {
  if (text.length > 48 || !/[a-z]/i.test(text) || /\d[\s_(),.-]+\d/.test(text.replace(/754|2'?s/, ''))) {
    return undefined;
  }
  const type = bareTypeName(text)
    .toLowerCase()
    .replace(/[\s_(),-]/g, '');
  const [, scalar = type, length = '1'] = /^(.+)\[(\d{1,4})\]$/.exec(type) ?? [];
  const bits = scalarBits(scalar.replace(QUALIFIERS, ''));
  return bits === undefined ? undefined : bits * Number(length);
}

function countedBits(text: string, columnUnit: SizeUnit, wordBits: number, choose: MarkChoice): Cell<number> {
  const quantity = splitQuantity(text);
  const suffix = quantity?.unit.replace(/^-/, '') ?? '';
  const times = /^[x×*] ?(\d{1,4})(?:[ -]?bits?)?$/i.exec(suffix)?.[1];
  const unit = times || suffix === 'b' ? 'bits' : suffix === '' ? columnUnit : readSizeUnit(suffix);
  if (!quantity || !unit) {
    return fault(`the size ${quoted(text)} is not a number of bits or words, or a type such as UINT16`);
  }
  // "16.000" cannot be sixteen thousand, and "1,024" cannot be a fraction of a bit.
  const [point, comma] = (['.', ','] as const).map((mark) => {
    const size = readQuantity(quantity, () => mark);
    return size.ok && size.value.d === 1n && size.value.lte(MAX_PARAMETER_BITS);
  });
  const number = readQuantity(quantity, point === comma ? choose : () => (point ? '.' : ','));
  if (!number.ok) return { ...number, reason: `the size ${number.reason}` };
  const bits = number.value.mul({ bits: 1, bytes: 8, words: wordBits }[unit] * Number(times ?? 1));
  return bits.d === 1n && quantity.divisor === undefined
    ? { ok: true, value: Number(bits.n) }
    : fault(`the size ${quoted(text)} is not a whole number of bits`);
}

/** Reads a size, in bits. `columnUnit` applies where the cell names neither a unit nor a type. */
export function readSize(
  text: string,
  columnUnit: SizeUnit,
  wordBits: number,
  choose: MarkChoice,
): Cell<number> {
  if (text === '') return fault('the size is missing');
  const error = spreadsheetError(text, 'size');
  if (error) return error;
  if (looksLikeDate(text)) return fault(`the size ${quoted(text)} is a date; type the number of bits again`);
  const typeBits = bitsOfType(text);
  const size: Cell<number> =
    typeBits === undefined ? countedBits(text, columnUnit, wordBits, choose) : { ok: true, value: typeBits };
  if (!size.ok || (size.value >= 1 && size.value <= MAX_PARAMETER_BITS)) return size;
  const inBits = text === String(size.value) ? '' : `, which is ${size.value} bits,`;
  return fault(
    `the size ${quoted(text)}${size.value > MAX_PARAMETER_BITS ? inBits : ''} is outside the range 1 to ${MAX_PARAMETER_BITS} bits`,
  );
}
