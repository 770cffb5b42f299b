import { cutText } from '../../../model/text.ts';
import type { ListProblem } from '../reading.ts';

export interface CellFault {
  ok: false;
  reason: string;
  option?: ListProblem['option'];
}

/** What one cell means, or why it cannot be read. */
export type Cell<Value> = { ok: true; value: Value; warning?: string } | CellFault;

export function fault(reason: string, option?: ListProblem['option']): CellFault {
  return { ok: false, reason, ...(option && { option }) };
}

const PLAIN = /^[ -~]*$/;
// eslint-disable-next-line no-control-regex -- terminal colour codes start with the escape character
export const COLOUR_CODES = /\u001b\[[\d;]{0,20}m/g;
const INVISIBLE = /[\0\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

function composed(cell: string): string {
  const text = cell.replace(COLOUR_CODES, '').replace(INVISIBLE, '').replaceAll('\u00a0', ' ');
  // Normalising takes time in the square of a run of accents, and no language has such a run.
  return /\p{M}{30}/u.test(text) ? text : text.normalize('NFC');
}

/** A cell as a person sees it: without padding, invisible marks or the quoting that protects text in a CSV file. */
export function visibleText(cell: string): string {
  const text = (PLAIN.test(cell) ? cell : composed(cell)).trim();
  if (/^'[=+\-@]/.test(text)) return text.slice(1);
  return /^="([^"=']*)"$/.exec(text)?.[1]?.trim() ?? text;
}

/** Japanese and Chinese keyboards type digits and signs at the full width of a letter. */
export function narrowed(text: string): string {
  return text.replace(/[！-～、]/g, (wide) => (wide === '、' ? ',' : wide.normalize('NFKC')));
}

/** A dash is how people leave a cell blank. */
export function isDash(text: string): boolean {
  return /^[-–—]{0,3}$/.test(text);
}

export function isNotApplicable(text: string): boolean {
  return /^(?:n\/?a|n\.a\.?|none|not applicable)$/i.test(text);
}

/** What a workbook's formula is read as when the file holds no result for it. */
export const UNCALCULATED = '#UNCALCULATED!';

const SPREADSHEET_ERROR = /^(?:#(?:N\/A|NV|NAME\?|[A-Z/0]{3,12}!)|#{4,}|Err:\d{3})$/;

/** The fault of a cell that shows a failed formula. */
export function spreadsheetError(text: string, what: string): CellFault | undefined {
  if (text === UNCALCULATED) {
    return fault(`the ${what} is a formula with no saved result; open the workbook and save it again`);
  }
  return SPREADSHEET_ERROR.test(text)
    ? fault(`the ${what} is the spreadsheet error ${cutText(text, 16)}`)
    : undefined;
}
