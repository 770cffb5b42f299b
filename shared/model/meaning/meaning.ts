import { shown } from '../text.ts';
import {
  hasMeaning,
  MEANING_PARTS,
  meaningCells,
  type MeaningCells,
  type MeaningField,
  type MeaningPart,
  type SizedCells,
} from './cells.ts';
import {
  conversionCells,
  readConversion,
  readDecimal,
  type Complain,
  type Conversion,
} from './conversion.ts';
import type { Decimal } from './decimal.ts';
import { FORMAT_WORDS, NUMBER_FORMATS, parseTypeName, type NumberFormat } from './number-format.ts';

/** Ground stations hold a value in 64 bits. */
export const WIDEST_NUMBER = 64;

/** What a measurement's cells say, less whatever cannot be so. With no format, the bits are unsigned. */
export interface Meaning {
  format?: NumberFormat;
  conversion?: Conversion;
  /** In engineering units, with at least one end. */
  range?: { min?: Decimal; max?: Decimal };
  source?: string;
}

export interface MeaningFault {
  field: MeaningField;
  /** What is not used because of it. */
  part: MeaningPart;
  /** A sentence with no full stop. */
  cause: string;
  /** The cause, and what comes of it. */
  message: string;
}

export const PART_WORDS: Record<MeaningPart, string> = {
  format: 'number format',
  conversion: 'conversion',
  range: 'range',
  source: 'source',
};

export function notUsed(problem: string, part: MeaningPart): string {
  return `${problem}. The ${PART_WORDS[part]} is not used.`;
}

function readFormat({ type, bits }: SizedCells, complain: Complain): NumberFormat | undefined {
  if (!type) return undefined;
  const { format, bits: named = bits } = parseTypeName(type) ?? {};
  if (!format) return complain('type', `The type ${shown(type)} is not one of ${NUMBER_FORMATS.join(', ')}`);
  if (format === 'unsigned') return format;
  if (format === 'float') {
    if (bits !== 32 && bits !== 64) return complain('type', `A float has 32 or 64 bits, not ${bits}`);
    if (named !== bits) return complain('type', `${shown(type)} has ${named} bits, but the size is ${bits}`);
  }
  if (bits < 2 || bits > WIDEST_NUMBER)
    return complain(
      'type',
      `A number in ${FORMAT_WORDS[format]} has 2 to ${WIDEST_NUMBER} bits, not ${bits}`,
    );
  return format;
}

function readRange(cells: MeaningCells, complain: Complain): Meaning['range'] {
  const [min, max] = [readDecimal(cells, 'min', complain), readDecimal(cells, 'max', complain)];
  if (Number(min) > Number(max)) return complain('max', `The max ${max} is below the min ${min}`);
  return (min ?? max) === undefined ? undefined : { ...(min && { min }), ...(max && { max }) };
}

function readMeaning(cells: SizedCells): { meaning: Meaning; faults: MeaningFault[] } {
  const meaning: Meaning = {};
  const faults: MeaningFault[] = [];
  if (!hasMeaning(cells)) return { meaning, faults };

  function read<Part extends MeaningPart>(part: Part, reader: (complain: Complain) => Meaning[Part]): void {
    const before = faults.length;
    const value = reader((field, problem) => {
      faults.push({ field, part, cause: problem, message: notUsed(problem, part) });
      return undefined;
    });
    if (value && faults.length === before) meaning[part] = value;
  }

  const { bits } = cells;
  read('format', (complain) => readFormat(cells, complain));
  read('conversion', (complain) => {
    const field = MEANING_PARTS.conversion.find((one) => cells[one]);
    return field && bits > WIDEST_NUMBER
      ? complain(field, `A value of more than ${WIDEST_NUMBER} bits cannot be converted`)
      : readConversion(cells, { format: meaning.format ?? 'unsigned', bits }, complain);
  });
  read('range', (complain) => readRange(cells, complain));
  read('source', () => cells.source);
  return { meaning, faults };
}

export function meaningOf(cells: SizedCells): Meaning {
  return readMeaning(cells).meaning;
}

/** What cannot be so, each with the cell at fault. */
export function meaningFaults(cells: SizedCells): MeaningFault[] {
  return readMeaning(cells).faults;
}

/** The cells as they were given, less every part that has a fault. */
export function usableCells(cells: SizedCells): MeaningCells {
  const parts = Object.keys(meaningOf(cells)) as MeaningPart[];
  const fields = parts.flatMap((part): readonly MeaningField[] => MEANING_PARTS[part]);
  return meaningCells(cells, fields);
}

/** The reverse of `meaningOf`, for a meaning that comes from elsewhere than a list. */
export function cellsOfMeaning({ format, conversion, range, source }: Meaning): MeaningCells {
  return meaningCells({ type: format, ...(conversion && conversionCells(conversion)), ...range, source });
}
