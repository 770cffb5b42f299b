/** The letters beyond ASCII of the languages that each Latin code page serves. */
const WESTERN = [
  'äöüßé',
  'àâæçéèêëîïôœùûü',
  'áéíóúñü',
  'áâãàçéêíóôõú',
  'àèéìòóù',
  'åäöé',
  'æøåé',
  'áéëïóöüè',
  'áðéíóúýþæö',
];
const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'];
const TURKISH = ['çğıöşüâîi̇'];
const OTHER_LATIN: [string, string[]][] = [
  ['windows-1250', CENTRAL],
  ['windows-1254', TURKISH],
];

/** Other alphabets, each with the commonest letters, which make up about two thirds of any text. */
const ALPHABETS: [string, RegExp, string][] = [
  ['windows-1251', /^[а-яё]+$/i, 'оеаинтсрвлк'],
  ['windows-1253', /^[ά-ώ]+$/i, 'αάοόιίεέτσςνηήρ'],
];
const FEWEST_LETTERS = 12;
const LEAST_COMMON_SHARE = 0.6;

/** Known only by a heading in their language. */
const HEADING_CODE_PAGES = ['windows-1251', 'gbk', 'shift_jis', 'cp949', 'big5', 'cp850', 'macintosh'];

const SYMBOLS = '°ºª±µ²³·×÷€£§–—‘’“”„«»…•‰¼½¾©®™\u00a0\u00ad';
const WORD = /[A-Za-z\u0080-\uffff]+/g;
const SYMBOL = new RegExp(`[${SYMBOLS}]`);
const SYMBOL_INSIDE_WORD = /\p{L}[³“”„«»…•‰£§¼½¾™]\p{Ll}|^[£§³™]\p{Ll}{2}/u;
const BROKEN_CASE = /\p{Ll}(?![A-Z])\p{Lu}|(?![A-Z])\p{Lu}\p{Lu}\p{Ll}/u;

type Decode = (encoding: string) => string;

function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

function foreignWords(text: string): string[] {
  return [...new Set(text.match(WORD))].filter((word) => !isAscii(word));
}

function lettersOf(words: string[]): string[] {
  const letters = words.flatMap((word) => word.split(SYMBOL).filter((part) => !/^[Øø]$/.test(part)));
  return [...letters.join('').toLowerCase()].filter((letter) => !isAscii(letter));
}

/** Text in another script, read as Latin, gives long runs of accents, and symbols in the middle of words. */
function looksLatin(word: string): boolean {
  if (SYMBOL_INSIDE_WORD.test(word)) return false;
  const parts = word.split(SYMBOL);
  if (!/[A-Za-z]/.test(word) && word.length > 1 && parts.some((part) => part !== '')) return false;
  return parts.every(
    (part) =>
      /^\p{Script=Latin}*$/u.test(part) &&
      !/[^A-Za-z]{4}|Ã$|Â$|ƒ/.test(part) &&
      (part.length < 2 || /[A-Za-z]/.test(part)) &&
      !BROKEN_CASE.test(part),
  );
}

function fitsLanguage(words: string[], languages: string[]): boolean {
  const letters = [...new Set(lettersOf(words))];
  return (
    words.every(looksLatin) &&
    languages.some((language) => letters.every((letter) => language.includes(letter)))
  );
}

function fitsAlphabet(words: string[], alphabet: RegExp, common: string): boolean {
  const parts = words.flatMap((word) => word.split(/[№°–—«»\u00a0]/)).filter((part) => !isAscii(part));
  const letters = lettersOf(parts);
  return (
    letters.length >= FEWEST_LETTERS &&
    parts.every((part) => alphabet.test(part) && (part.length < 5 || !BROKEN_CASE.test(part))) &&
    letters.filter((letter) => common.includes(letter)).length >= letters.length * LEAST_COMMON_SHARE
  );
}

function hasForeignHeading(text: string, isHeading: (cell: string) => boolean): boolean {
  const cells = text.slice(0, 4000).split(/[,;\t|\r\n"]/);
  return cells.some((cell) => /(?![µº])(?![A-Za-z])\p{L}/u.test(cell) && isHeading(cell));
}

/**
 * The code page of text that is not Unicode, or undefined where the text does not show it. Statistical
 * detectors guess on the few accents that a list has, and a wrong guess would silently rename a parameter.
 */
export function codePageOf(decode: Decode, isHeading: (cell: string) => boolean): string | undefined {
  const wordsIn = (encoding: string): string[] => foreignWords(decode(encoding));
  const western = wordsIn('windows-1252');
  // Only the old Mac ends lines with a bare carriage return.
  if (!decode('ascii').includes('\n') && fitsLanguage(wordsIn('macintosh'), WESTERN)) {
    if (!fitsLanguage(western, WESTERN)) return 'macintosh';
  }
  if (fitsLanguage(western, WESTERN)) return 'windows-1252';
  const latin = OTHER_LATIN.filter(([encoding, languages]) => fitsLanguage(wordsIn(encoding), languages));
  if (latin.length === 1) return latin[0]![0];
  if (latin.length === 0 && western.every(looksLatin)) return 'windows-1252';
  const alphabets = ALPHABETS.filter(([encoding, ...rules]) => fitsAlphabet(wordsIn(encoding), ...rules));
  if (alphabets.length === 1) return alphabets[0]![0];
  const byHeading = HEADING_CODE_PAGES.filter((encoding) => hasForeignHeading(decode(encoding), isHeading));
  return byHeading.length === 1 ? byHeading[0] : undefined;
}
