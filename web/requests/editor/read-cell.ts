import { visibleText, type Cell } from '@shared/formats/list/cells/cell.ts';
import { readExact, readKind, readName, readText } from '@shared/formats/list/cells/labels.ts';
import { numbersInText, readMeaningCell } from '@shared/formats/list/cells/meanings.ts';
import { markShownBy, type MarkChoice } from '@shared/formats/list/cells/numbers.ts';
import { readPriority } from '@shared/formats/list/cells/priorities.ts';
import { HERTZ } from '@shared/formats/list/cells/rate-units.ts';
import { rateQuantity, readRate } from '@shared/formats/list/cells/rates.ts';
import { readSize } from '@shared/formats/list/cells/sizes.ts';
import type { LineField } from '@shared/merge/line-difference.ts';
import { isMeaningField } from '@shared/model/meaning/cells.ts';

/** The editor writes 3.125 with a point and never pads it, so "1.000" and "3,125" are the user's to explain. */
const AS_THE_EDITOR_WRITES: MarkChoice = (number) => (/\.\d\d[1-9]$/.test(number) ? '.' : undefined);

/** Pasted rates may show which mark their spreadsheet uses. */
export function markChoiceFor(rates: string[]): MarkChoice {
  const marks = new Set(rates.map((rate) => markShownBy(rateQuantity(rate)?.number ?? '')).filter(Boolean));
  return marks.size === 1 ? () => [...marks][0] : AS_THE_EDITOR_WRITES;
}

/** In a coefficient, 1.250 is an ordinary number, unless those pasted with it have decimal commas. */
export function meaningMarkChoiceFor(cells: string[]): MarkChoice {
  const marks = new Set(cells.flatMap(numbersInText).map(markShownBy).filter(Boolean));
  return marks.size === 1 ? () => [...marks][0] : (number) => (number.includes('.') ? '.' : undefined);
}

function asText<Value>(cell: Cell<Value>, write: (value: Value) => string): Cell<string> {
  return cell.ok ? { ...cell, value: write(cell.value) } : cell;
}

/** A cell in its plain form, read as the same cell of a file would be: "1.2 kHz" is 1200. */
export function readCell(
  field: LineField,
  typed: string,
  wordBits: number,
  choose = AS_THE_EDITOR_WRITES,
  units = '',
): Cell<string> {
  const text = visibleText(typed);
  if (field === 'name') return readName(text);
  if (field === 'rate') return readRate(text, HERTZ, choose);
  if (field === 'minRate') return text === '' ? { ok: true, value: '' } : readRate(text, HERTZ, choose);
  // A word that is not understood stays as it was typed, beside its warning.
  if (field === 'priority') return asText(readPriority(text), (priority) => priority ?? text);
  if (field === 'bits') return asText(readSize(text, 'bits', wordBits, choose), String);
  if (field === 'exact') return asText(readExact(text), (exact) => (exact ? 'yes' : ''));
  if (field === 'kind') return asText(readKind(text), (kind) => (kind === 'stream' ? kind : ''));
  return isMeaningField(field) ? readMeaningCell(field, text, units, choose) : readText(text, field);
}
