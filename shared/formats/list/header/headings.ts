import { readRateUnit, type RateUnit } from '../cells/rate-units.ts';
import { readSizeUnit, type SizeUnit } from '../cells/sizes.ts';
import type { ListField } from '../reading.ts';
import { FILLER, KEY_WORDS, OTHER_MEANINGS, PHRASES, SAMPLING_WORD } from './vocabulary.ts';

export interface Heading {
  field: ListField;
  rank: number;
  /** False for a guess from one word of the heading. */
  certain: boolean;
}

const MAX_HEADING_LENGTH = 100;
const MAX_HEADING_WORDS = 12;
const LONGEST_UNIT = 4;
/** "Length [B]" is in bytes. A small b may be bits, or a capital that was lost, so it says nothing. */
const SIZE_IN_LETTER = /(size|length|len|width)(?:[ _,/([]{1,3}|[ _]in[ _])(b)[)\]]?$/i;
/** Before "/s", these make a bit rate. */
const DATA_UNIT = /^(?:[kmg]?i?b|[kmg]?(?:bytes?|octets?|baud))$/;

/** A heading's words, in their own case, since "mHz" is not "MHz". */
export function wordsOf(heading: string): string[] {
  if (heading.length > MAX_HEADING_LENGTH) return [];
  const spaced = heading
    .normalize('NFKD')
    .replace(/\p{M}|['’]/gu, '')
    .replace(/\b(parameter|name|unit|word|bit|signal|channel|measurement)\(s\)/i, '$1s')
    .replace(/(?<![a-z])s(?:ec)?\^?[-−]1/i, 'Hz')
    .replace(SIZE_IN_LETTER, (_, size: string, letter: string) => (letter === 'B' ? `${size} bytes` : size))
    .replace(/(rate|freq|frequency)(k?hz)/i, '$1 $2')
    .replace(/#\s*(?=of|(?:param|meas|sig|chan)[a-z]*s\b)/i, 'number ')
    .replace(/\bd ?(?=echant)/i, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  const words = spaced.match(/\p{L}+|\d+|\//gu) ?? [];
  return words.length > MAX_HEADING_WORDS ? [] : words;
}

interface UnitInHeading {
  unit?: RateUnit;
  rest: string[];
}

/** The longest run of words that is a unit of rate or of time. */
function splitUnit(words: string[]): UnitInHeading {
  const periodic = words.some((word) => /period|interval/i.test(word));
  for (let length = Math.min(LONGEST_UNIT, words.length); length > 0; length--) {
    for (let start = words.length - length; start >= 0; start--) {
      const text = words.slice(start, start + length).join('');
      // "Min" is "minimum", unless it ends the heading of a period.
      if (/^min$/i.test(text) && !(periodic && start === words.length - 1)) continue;
      const unit = readRateUnit(text);
      if (!unit) continue;
      const rest = words.toSpliced(start, length);
      // "Period / ms" is the SI way to say "in ms".
      const inverted = periodic && text.startsWith('/');
      return { unit: inverted ? { period: true, factor: unit.factor.inverse() } : unit, rest };
    }
  }
  return { rest: words };
}

function lowerCase(words: string[]): string[] {
  return words.map((word) => word.toLowerCase());
}

/** The unit that a heading gives its rates or periods; `unclear` for "mhz", which could be milli or mega. */
export function rateUnitOfHeading(heading: string): RateUnit | 'unclear' | undefined {
  const words = wordsOf(heading);
  return splitUnit(words).unit ?? (lowerCase(words).includes('mhz') ? 'unclear' : undefined);
}

/** The unit in a remark that says nothing else, such as "All rates in kHz". */
export function rateUnitOfRemark(text: string): RateUnit | undefined {
  const { unit, rest } = splitUnit(wordsOf(text));
  const words = lowerCase(rest).filter(
    (word) => !FILLER.test(word) && !/^(?:all|are|is|given|note|units?)$/.test(word),
  );
  const aboutRates = /^(?:sampl(?:e|ing))?(?:rates?|frequenc(?:y|ies))$/.test(words.join(''));
  return aboutRates && !unit?.period ? unit : undefined;
}

/** The unit that a heading gives its sizes. "Word size" has none: it is not a number of words. */
export function sizeUnitOfHeading(heading: string): SizeUnit | undefined {
  if (/byte|octet|^dlc$/i.test(heading) || wordsOf(heading).includes('bytes')) return 'bytes';
  return /bit|бит|разрядность|位|ビット|비트/i.test(heading) ? 'bits' : undefined;
}

/** Whether a cell holds only a unit, as in a row of units below the headings. */
export function isUnit(cell: string): boolean {
  const text = cell.replace(/^[([](.*)[)\]]$/, '$1').replace(/^in /, '');
  return readRateUnit(text) !== undefined || readSizeUnit(text) !== undefined;
}

/** Whether a cell starts with a number. "1/s" is a unit. */
export function isValue(cell: string): boolean {
  return /^(?:[~≈] ?)?[.,]?[\d０-９]/.test(cell) && !(cell.startsWith('1/') && isUnit(cell));
}

function knownPhrase(words: string[]): Heading | undefined {
  const essential = words.filter((word) => !FILLER.test(word) && !/^\d$/.test(word));
  const spellings = [words.join(''), essential.join('')];
  const phrase = PHRASES.find(([, , pattern]) => spellings.some((spelling) => pattern.test(spelling)));
  return phrase && { field: phrase[0], rank: phrase[1], certain: phrase[1] > 1 };
}

function guessFromKeyWord(words: string[]): Heading | undefined {
  const field = KEY_WORDS.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
  const sized = field === 'bits' || field === 'words';
  const misleading = words.some((word) => OTHER_MEANINGS.test(word) && !(sized && /^bits?$/.test(word)));
  return field && !misleading && words.length <= 7 ? { field, rank: 1, certain: false } : undefined;
}

function withUnit(words: string[], unit: RateUnit, perTime: boolean): Heading | undefined {
  const field = unit.period ? 'period' : 'rate';
  if (perTime && DATA_UNIT.test(words.at(-1) ?? '')) return undefined;
  const bare = words.every((word) => FILLER.test(word) || SAMPLING_WORD.test(word));
  if (bare) return unit.period ? { field, rank: 1, certain: false } : { field, rank: 4, certain: true };
  const heading = knownPhrase(words) ?? guessFromKeyWord(words);
  return heading?.field === 'rate' || heading?.field === 'period' ? { ...heading, field } : undefined;
}

/** What a column with this heading holds, if it is anything that a list uses. */
export function readHeading(text: string): Heading | undefined {
  const words = wordsOf(text);
  if (words.length === 0) return undefined;
  const { unit, rest } = splitUnit(words);
  if (unit) return withUnit(lowerCase(rest), unit, /\/|per/i.test(text));
  const plain = lowerCase(words);
  const known = knownPhrase(plain) ?? guessFromKeyWord(plain);
  // A remark in brackets, as in "Units (SI)" or "Exact? (y/n)". Beside a number it may be an unknown unit.
  const remarkAt = text.search(/(?<=\S)\s*[([]/);
  if (remarkAt < 0 || known?.certain) return known;
  const bare = readHeading(text.slice(0, remarkAt));
  return bare && !['rate', 'period', 'bits', 'words'].includes(bare.field) ? bare : known;
}
