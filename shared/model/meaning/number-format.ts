export const NUMBER_FORMATS = [
  'unsigned',
  'signed',
  'ones-complement',
  'sign-magnitude',
  'offset-binary',
  'bcd',
  'float',
] as const;
/** `signed` is two's complement, and `float` is IEEE 754 of 32 or 64 bits. */
export type NumberFormat = (typeof NUMBER_FORMATS)[number];

export const FORMAT_WORDS: Record<NumberFormat, string> = {
  unsigned: 'unsigned',
  signed: "two's complement",
  'ones-complement': "one's complement",
  'sign-magnitude': 'sign and magnitude',
  'offset-binary': 'offset binary',
  bcd: 'BCD',
  float: 'IEEE float',
};

/** Tried in order, on a name with only its letters left. */
const SPELLINGS: [NumberFormat, RegExp][] = [
  ['ones-complement', /^(signed)?(one|ones?c|ones?comp(l|lement|liment)?)(signed)?(int|integer)?$/],
  ['sign-magnitude', /^(sig|sm|sign(ed)?(and|plus)?mag(nitude)?)(int|integer)?$/],
  ['offset-binary', /^(off|ob|obn|offsetbin(ary)?|binaryoffset)$/],
  ['bcd', /^((packed|unsigned)?bcd|binarycodeddecimal)$/],
  ['signed', /^(signed)?(two|twos?c|twos?comp(l|lement|liment)?)(signed)?(int|integer|binary)?$/],
  ['signed', /^(s|i|si|sint|sbyte|schar|sword|dint|lint|signed(char|byte|word|binary)?)$/],
  ['signed', /^(signed)?(int|integer|(short|long|longlong)(int|integer)?)$/],
  ['unsigned', /^(u|ui|uns|usint|udint|ulint|unsigned|straightbinary|byte|word|dword|qword)$/],
  ['unsigned', /^(u|uns|unsigned)(int|integer|char|byte|word|binary|(short|long|longlong)(int|integer)?)$/],
  ['unsigned', /^(bool|boolean|bit|flag|discrete|enum|enumerated|enumeration|bitfield|bitmask)$/],
  ['float', /^(f|fp|fpt|flt|ieee|lreal)$/],
  ['float', /^(ieee)?(float|floatingpoint|real|(single|double|half)(precision)?(float|floatingpoint)?)$/],
];
const FLOAT_SIZES: [RegExp, number][] = [
  [/half/, 16],
  [/single/, 32],
  [/double|lreal/, 64],
];

export interface TypeName {
  format: NumberFormat;
  /** Where the name says it, as `int16` and `double` do. */
  bits?: number;
}

/** Before a type that states its size, any word of a program's own: `TLM_U16`, `epicsInt16`. */
const OWN_PREFIX =
  /^(?:(?:[A-Za-z][A-Za-z\d]{0,11}_){1,4}(?=(?:[uUsS]?(?:int|INT|Int)|float|FLOAT|Float|[usifUSIF])(?:8|16|24|32|64)(?:_[tT])?$)|[A-Za-z]{0,11}?[a-z](?=(?:U[Ii]nt|Int|Float)(?:8|16|24|32|64)$))/;
/** These change what the type is. */
const QUALIFYING =
  /sign|comp|one|two|bcd|offset|array|vec|list|pair|quat|mat|ptr|little|swap|fix|ibm|vax|1750|(?:^|_)(?:u|s|uns|le|lsb|c|ti|dec|mil)_?$/i;

/** The name with no prefix such as `TYPE_`, `DT_` or `std::`, and no `_t`. */
export function bareTypeName(text: string): string {
  return text
    .trim()
    .replace(/^(?:[a-z]{1,12}(?:::|\.))+(?=[a-z])/i, '')
    .replace(/^(?:[a-z]{1,12}_){0,3}?(?:data_?type|d?type|dt|t|e|k|fmt|format)_(?=[a-z])/i, '')
    .replace(OWN_PREFIX, (prefix) => (QUALIFYING.test(prefix) ? prefix : ''))
    .replace(/_t$/i, '');
}

/** The number format that a type's name stands for: `int16`, `U12`, `2's comp`, `DT_FLOAT32`. */
export function parseTypeName(text: string): TypeName | undefined {
  if (text.length > 60) return undefined;
  const name = bareTypeName(text.normalize('NFKC'))
    .toLowerCase()
    .replace(/\b([12])['’]?s?[ _-]?(?=c)/, (_, digit: string) => (digit === '1' ? 'ones' : 'twos'))
    .replace(/(?:(?<=\d)_?| )be$| big[ -]?endian$/, '')
    .replace(/^(real|float|flt|fp|f)\*?([48])$/, (_, word: string, bytes: string) => word + Number(bytes) * 8)
    .replace(/ieee[ _-]?754/, 'ieee')
    .replace(/(?<=\d)[ _-]?bits?(?![a-z])/, '');
  const sizes = name.match(/\d+/g) ?? [];
  const letters = name.replace(/[\d\s_'’&+/(),.-]/g, '');
  const format = SPELLINGS.find(([, spelling]) => spelling.test(letters))?.[0];
  // One letter alone may stand for anything, and a fixed-point S7.8 has a scale that the name does not give.
  if (!format || sizes.length > 1 || (letters.length === 1 && sizes.length === 0)) return undefined;
  const bits = sizes[0] ? Number(sizes[0]) : FLOAT_SIZES.find(([word]) => word.test(letters))?.[1];
  return bits === undefined ? { format } : { format, bits };
}

/** The lowest and highest whole number that the bits hold. Not for a float. */
export function rawLimits(format: NumberFormat, bits: number): [lowest: bigint, highest: bigint] {
  const half = 1n << BigInt(bits - 1);
  if (format === 'signed' || format === 'offset-binary') return [-half, half - 1n];
  if (format === 'ones-complement' || format === 'sign-magnitude') return [1n - half, half - 1n];
  // A short first digit, as ARINC 429 has, counts as far as its bits go.
  if (format === 'bcd') return [0n, (1n << BigInt(bits % 4)) * 10n ** BigInt(bits >> 2) - 1n];
  return [0n, 2n * half - 1n];
}
