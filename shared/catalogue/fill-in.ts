import type { ListReading } from '../formats/list/reading.ts';
import type { LineField } from '../merge/line-difference.ts';
import type { DraftLine } from '../merge/types.ts';
import { FILLED_FIELDS, type CatalogueEntry } from '../model/catalogue-entry.ts';
import { MEANING_PARTS, isMeaningField, meaningCells, partOf } from '../model/meaning/cells.ts';
import { describePart, partKey } from '../model/meaning/compare.ts';
import { PART_WORDS, meaningOf } from '../model/meaning/meaning.ts';
import { compareRates, parseRate } from '../model/rate.ts';
import { shortened } from '../model/text.ts';

type FilledField = (typeof FILLED_FIELDS)[number];

const LONGEST_WORDS = 160;

function cellOf(line: DraftLine, field: LineField): string {
  return String(line[field] ?? '').trim();
}

/** What the entry gives to the line's blank cells. A conversion or a range is taken whole or not at all. */
export function cellsFrom(entry: CatalogueEntry, line: DraftLine): Partial<Record<FilledField, string>> {
  const isBlank = (field: FilledField): boolean =>
    (isMeaningField(field) ? MEANING_PARTS[partOf(field)] : [field]).every((one) => !cellOf(line, one));
  const given = FILLED_FIELDS.filter((field) => entry[field] !== undefined && isBlank(field));
  return Object.fromEntries(given.map((field) => [field, String(entry[field])]));
}

/** The size alone is copied into a revision. The merge adds the rest, so that it follows the catalogue. */
export function withSize<Line extends DraftLine>(line: Line, entry: CatalogueEntry | undefined): Line {
  return entry && !cellOf(line, 'bits') ? { ...line, bits: String(entry.bits) } : line;
}

/** A request's lines, in which the sizes that the file leaves to the catalogue are blank. */
export function linesOfReading({ parameters, parameterRows, lackingRows }: ListReading): DraftLine[] {
  const lacking = new Set(lackingRows);
  return parameters.map((line, index) =>
    lacking.has(parameterRows[index]!) ? { ...line, bits: undefined } : line,
  );
}

interface Contradiction {
  field: LineField;
  message: string;
}

/** The cells of a typed line that the merge would hold against its entry. */
export function contradictions(typed: DraftLine, entry: CatalogueEntry): Contradiction[] {
  const line = withSize(typed, entry);
  const found: Contradiction[] = [];
  const add = (field: LineField, has: string): number =>
    found.push({
      field,
      message: `The catalogue has ${has}. An engineer will have to settle the difference.`,
    });

  const rate = entry.maxRate === undefined ? undefined : parseRate(cellOf(line, 'rate'));
  if (rate?.ok && compareRates(rate.rate, entry.maxRate!) > 0)
    add('rate', `${entry.maxRate} Hz as the highest useful rate`);
  const bits = Number(cellOf(line, 'bits'));
  if (!Number.isInteger(bits) || bits < 1) return found;
  if (bits !== entry.bits) add('bits', `a size of ${entry.bits} bits`);
  const units = cellOf(line, 'units');
  if (units && entry.units && units !== entry.units) add('units', `the units ${entry.units}`);

  const cells = meaningCells(line);
  if (Object.keys(cells).length === 0) return found;
  const [own, listed] = [meaningOf({ ...cells, bits }), meaningOf(entry)];
  for (const part of ['format', 'conversion', 'range'] as const) {
    const [mine, theirs] = [partKey(own, part), partKey(listed, part)];
    if (mine === undefined || theirs === undefined || mine === theirs) continue;
    const field = MEANING_PARTS[part].find((one) => cells[one])!;
    add(field, `another ${PART_WORDS[part]}: ${shortened(describePart(listed, part)!, LONGEST_WORDS)}`);
  }
  return found;
}

/** Says the same of a name that is restricted as of one that is absent. */
export function unknownName(nearest: readonly string[] = []): string {
  const offer = nearest.length > 0 ? ` The nearest: ${nearest.join(', ')}.` : '';
  return `This name is not in the vehicle's catalogue.${offer}`;
}
