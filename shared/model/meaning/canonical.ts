import { MEANING_COLUMNS, meaningCells, type MeaningCells, type MeaningField } from './cells.ts';
import { parseNumber } from './decimal.ts';
import { parseTypeName } from './number-format.ts';
import { parseStates, parseTable, statesText, tableText } from './pairs.ts';
import { parsePolynomial, polynomialText } from './polynomial.ts';

function understood(field: MeaningField, cell: string, bits?: number): string | undefined {
  switch (field) {
    case 'type': {
      const name = parseTypeName(cell);
      // "float" would hide that a float64 was given 32 bits.
      return name?.format === 'float' && (name.bits ?? bits) !== bits ? undefined : name?.format;
    }
    case 'polynomial': {
      const coefficients = parsePolynomial(cell)?.map(({ text }) => text);
      // A sum has no room for a fraction of powers, such as 2^8/3.
      return coefficients?.some((text) => /[*^]/.test(text))
        ? undefined
        : coefficients && polynomialText(coefficients);
    }
    case 'table': {
      const points = parseTable(cell);
      return points && tableText(points.map(([raw, value]) => ({ raw: raw.text, value: value.text })));
    }
    case 'states': {
      const states = parseStates(cell);
      return states && statesText(states);
    }
    case 'source':
      return cell;
    default:
      return parseNumber(cell)?.text;
  }
}

/** The cell in its one spelling, with every digit kept. One that is not understood stays as it is. */
export function canonicalCell(field: MeaningField, cell: string, bits?: number): string {
  const text = understood(field, cell, bits);
  return text === undefined || text.length > MEANING_COLUMNS[field].longest ? cell : text;
}

/** A line's meaning cells that are not blank, each in its one spelling. */
export function canonicalCells(line: Parameters<typeof meaningCells>[0], bits: number): MeaningCells {
  const cells = meaningCells(line);
  for (const field of Object.keys(cells) as MeaningField[])
    cells[field] = canonicalCell(field, cells[field]!, bits);
  return cells;
}
