import { parseNumber, parseWhole, plainSigns, type GivenNumber } from './decimal.ts';

export interface State {
  /** The number that the bits hold in their format, as a whole decimal. */
  value: string;
  label: string;
}

const WHOLE = String.raw`[+-]?(?:0x[\da-f]{1,16}|0b[01]{1,64}|\d{1,20})`;
const EQUALS = ' ?(?:=>|->|→|=|:) ?';
const QUOTED = '"(?:[^"]|"")*"';
const STATE = new RegExp(
  `(${WHOLE})(?:${EQUALS}| [-–] )(${QUOTED}|[^;|]+?)` +
    `(?: ?[;|][;| ]*|,?$| ?[,/] ?(?=${WHOLE}(?:${EQUALS}| [-–] ))| (?=${WHOLE} ?=))`,
  'iy',
);
const LABEL_FIRST = new RegExp(`^ ?([^=:]+?)${EQUALS}(${WHOLE}) ?$`, 'i');

/** A line break in a cell parts entries as a semicolon does. */
function oneLine(text: string): string {
  return text
    .trim()
    .replace(/,?\s+/g, (gap) => (/[\r\n]/.test(gap) ? '; ' : gap.replace(/\s+/, ' ')))
    .replace(/^\{ ?(.*)\}$/, '$1')
    .trim();
}

function stateOf(value: string, label: string): State {
  const bare = /^".*"$/.test(label) ? label.slice(1, -1).replaceAll('""', '"') : label;
  return { value: String(parseWhole(value)), label: bare.trim() };
}

function valuesFirst(text: string): State[] | undefined {
  const states: State[] = [];
  for (STATE.lastIndex = 0; STATE.lastIndex < text.length;) {
    const [, value, label] = STATE.exec(text) ?? [];
    if (value === undefined) return undefined;
    // What is left of an entry that was not understood, such as "2-7=SPARE", is no part of a label.
    if (!label!.startsWith('"') && /, ?\d[^,]{0,40}[=:]/.test(label!)) return undefined;
    states.push(stateOf(value, label!));
  }
  // 00, 01, 10 and 11 are bit patterns.
  const written = text.match(/(?<=^|[;|,/ ])\d+(?= ?[=:→–-])/g) ?? [];
  const arePatterns =
    written.length === states.length &&
    written.some((digits) => /^0\d/.test(digits)) &&
    written.every((digits) => /^[01]+$/.test(digits) && digits.length === written[0]!.length);
  return arePatterns
    ? states.map(({ label }, at) => ({ ...stateOf(`0b${written[at]}`, ''), label }))
    : states;
}

function labelsFirst(text: string): State[] | undefined {
  const entries = text
    .split(/[;|,]/)
    .filter((entry) => entry.trim())
    .map((entry) => LABEL_FIRST.exec(entry));
  return entries.every((entry) => entry !== null)
    ? entries.map(([, label, value]) => stateOf(value!, label!))
    : undefined;
}

/** Reads `0=UP; 1=DOWN`, with the separators that people use, or `UP=0, DOWN=1`. */
export function parseStates(text: string): State[] | undefined {
  const line = oneLine(text);
  const states = valuesFirst(line) ?? labelsFirst(line);
  return states?.length && states.every(({ label }) => label) ? states : undefined;
}

export function statesText(states: readonly State[]): string {
  const written = (label: string): string =>
    /[;|=:"→]|[,/] ?[\d+-]|,$|^>/.test(label) ? `"${label.replaceAll('"', '""')}"` : label;
  return states
    .map(({ value, label }) => `${value}=${written(label.replace(/\s+/g, ' ').trim())}`)
    .join('; ');
}

export type GivenPoint = [raw: GivenNumber, value: GivenNumber];

/** Reads `0=-40; 4095=125`, `0:-40, 4095:125` or `(0, -40) (4095, 125)`. */
export function parseTable(text: string): GivenPoint[] | undefined {
  const line = plainSigns(oneLine(text)).replace(/^\[(?= ?[[(])(.*)\]$/, '$1');
  const inBrackets = /^[[(]/.test(line);
  const hasEquals = /[=:>→]/.test(line);
  const entries = inBrackets
    ? line.slice(1).split(/[\])][ ,;]{0,3}(?:[[(]|$)/)
    : line.split(/[;|]/.test(line) || !hasEquals ? /[;|]/ : ',');
  const points = entries
    .filter((entry) => entry.trim())
    .map((entry) => entry.trim().split(hasEquals ? /=>|->|[→=:]/ : / ?[,;] ?| /))
    .map((pair) => pair.map((part, at) => parseNumber(String((at === 0 && parseHex(part)) || part))));
  const isPoint = (pair: (GivenNumber | undefined)[]): pair is GivenPoint =>
    pair.length === 2 && pair.every((number) => number !== undefined);
  return points.length > 0 && points.every(isPoint) ? points : undefined;
}

function parseHex(text: string): string | undefined {
  return /0x/i.test(text) ? parseWhole(text.trim())?.toString() : undefined;
}

export function tableText(points: readonly { raw: string; value: string }[]): string {
  return points.map(({ raw, value }) => `${raw}=${value}`).join('; ');
}
