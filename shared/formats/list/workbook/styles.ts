import { readRateUnit } from '../cells/rate-units.ts';
import { isTrue, readXmlPart } from './xml-part.ts';
import type { ZipArchive } from './zip-archive.ts';

/** What a cell's format adds to its meaning. */
export interface CellStyle {
  date?: boolean;
  percent?: boolean;
  /** "0000" shows 42 as 0042. */
  width?: number;
  /** `0.0" kHz"` shows a unit that the cell's value does not hold. */
  suffix?: string;
  /** `"CH"00` shows 7 as CH07, and `"1/"0` shows 60 as 1/60. */
  prefix?: string;
  /** `0.0," kHz"` shows 1200 as 1.2 kHz. */
  divisor?: number;
  struck?: boolean;
}

const MAX_STYLES = 100_000;

function builtInStyle(id: number): CellStyle {
  const date =
    (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
  return { date, percent: id === 9 || id === 10 };
}

function customStyle(code: string): CellStyle {
  const [positive = ''] = code.slice(0, 255).split(';');
  const unspaced = positive.replace(/"[^"]*"|\\.|([_*].)/g, (part, spacing) => (spacing ? '' : part));
  const pattern = unspaced.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]/gi, '').replace(/general/i, '0');
  const plain = (literal: string | undefined): string => literal?.replace(/["\\]/g, '') ?? '';
  const suffix = plain(/(?:"[^"]*"|\\.| )+$/.exec(unspaced)?.[0]).trim();
  const prefix = plain(/^(?:"[^"]*"|\\.)+(?=[0#])/.exec(unspaced)?.[0]);
  // Each comma after the digits divides by a thousand. Beside a mere "k" or "M", the value is in the column's unit.
  const commas = /,*(?=\s*$)/.exec(pattern)![0].length;
  const hasUnit = commas > 0 ? readRateUnit(suffix) !== undefined : /\p{L}/u.test(suffix);
  return {
    date: /[dmyhs]/i.test(pattern),
    percent: pattern.includes('%'),
    width: /^0{2,}$/.test(pattern) ? pattern.length : undefined,
    suffix: hasUnit ? suffix : undefined,
    prefix: /^(?:\p{L}[\p{L}\d_-]*|1\/)$/u.test(prefix) && !readRateUnit(prefix) ? prefix : undefined,
    divisor: hasUnit ? 1000 ** commas : 1,
  };
}

/** The styles that cells refer to by number. */
export function readStyles(archive: ZipArchive, path: string): CellStyle[] {
  const formats = new Map<number, CellStyle>();
  const struckFonts = new Set<number>();
  const styles: CellStyle[] = [];
  let font = -1;
  let inFonts = false;
  readXmlPart(archive, path, {
    open: (name, { numFmtId, formatCode = '', fontId, val }, parent) => {
      if (name === 'numFmt' && parent === 'numFmts') formats.set(Number(numFmtId), customStyle(formatCode));
      else if (name === 'font' && (inFonts = parent === 'fonts')) font++;
      else if (name === 'strike' && inFonts && isTrue(val ?? 'true')) struckFonts.add(font);
      else if (name === 'xf' && parent === 'cellXfs') {
        const format = formats.get(Number(numFmtId)) ?? builtInStyle(Number(numFmtId));
        styles.push({ ...format, struck: struckFonts.has(Number(fontId)) });
      }
    },
    done: () => styles.length + formats.size > MAX_STYLES,
  });
  return styles;
}

const DAY_MILLISECONDS = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 30);
const DAY_ZERO_1904 = Date.UTC(1904, 0, 1);

/** A stored number as text. Never rounded as the format would show it, since the value is what was meant. */
export function numberText(stored: string, style: CellStyle = {}, from1904 = false): string {
  const value = Number(stored) / (style.divisor ?? 1);
  if (!Number.isFinite(value)) return stored;
  if (style.date) {
    const moment = new Date(
      (from1904 ? DAY_ZERO_1904 : DAY_ZERO) + Math.min(Math.abs(value), 2_900_000) * DAY_MILLISECONDS,
    ).toISOString();
    return value < 1 ? moment.slice(11, 23) : moment.slice(0, 10);
  }
  if (style.percent) return `${Number((value * 100).toPrecision(15))}%`;
  // Arithmetic leaves noise past the fifteenth digit: 0.1 + 0.2 is meant as 0.3.
  const rounded = Number(value.toPrecision(15));
  const text =
    (style.prefix ?? '') +
    String(String(rounded).length < 14 ? rounded : value).padStart(style.width ?? 0, '0');
  return style.suffix ? `${text} ${style.suffix}` : text;
}
