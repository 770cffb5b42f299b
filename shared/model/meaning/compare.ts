import { hasMeaning, PARTS, type MeaningPart, type SizedCells } from './cells.ts';
import { conversionCells, conversionKey } from './conversion.ts';
import { decimalKey } from './decimal.ts';
import { meaningOf, PART_WORDS, type Meaning } from './meaning.ts';
import { FORMAT_WORDS } from './number-format.ts';

/** Equal exactly when the part is the same by value. Undefined where it is not given. */
export function partKey(meaning: Meaning, part: MeaningPart): string | undefined {
  const { conversion, range } = meaning;
  if (part === 'conversion') return conversion && conversionKey(conversion);
  if (part === 'range') return range && [range.min, range.max].map((end) => end && decimalKey(end)).join();
  return meaning[part];
}

/** In full, such as "scale 0.5, offset -40". Undefined where it is not given. */
export function describePart(meaning: Meaning, part: MeaningPart): string | undefined {
  const { format, conversion, range } = meaning;
  if (part === 'format') return format && FORMAT_WORDS[format];
  if (part === 'source') return meaning.source;
  if (part === 'conversion') {
    const cells = conversion && Object.entries(conversionCells(conversion));
    return cells?.map((cell) => cell.join(' ')).join(', ');
  }
  if (range?.min && range.max) return `${range.min} to ${range.max}`;
  return range && (range.min ? `at least ${range.min}` : `at most ${range.max}`);
}

/** The parts that are given, each with its title. */
export function describeMeaning(cells: SizedCells): { part: MeaningPart; title: string; text: string }[] {
  const meaning = meaningOf(cells);
  return PARTS.flatMap((part) => {
    const text = describePart(meaning, part);
    const title = PART_WORDS[part].replace(/^./, (first) => first.toUpperCase());
    return text ? [{ part, title, text }] : [];
  });
}

export interface MeaningChange {
  part: MeaningPart;
  /** In words, or "none". */
  before: string;
  after: string;
}

/** Compares by value. No format is the same as unsigned, since that is how it is read. */
export function meaningChanges(before: SizedCells, after: SizedCells): MeaningChange[] {
  if (!hasMeaning(before) && !hasMeaning(after)) return [];
  const then: Meaning = { format: 'unsigned', ...meaningOf(before) };
  const now: Meaning = { format: 'unsigned', ...meaningOf(after) };
  return PARTS.filter((part) => partKey(then, part) !== partKey(now, part)).map((part) => ({
    part,
    before: describePart(then, part) ?? 'none',
    after: describePart(now, part) ?? 'none',
  }));
}

/** "conversion from scale 0.5 to scale 0.25" */
export function describeChange({ part, before, after }: MeaningChange): string {
  const [from, to] = [before, after].map((text) => (part === 'range' ? `(${text})` : text));
  return `${PART_WORDS[part]} from ${from} to ${to}`;
}
