import type { Parameter } from '../../../model/parameter.ts';
import { exactValue } from '../../../model/rate.ts';
import { spreadsheetError } from '../cells/cell.ts';
import { isValue } from '../header/headings.ts';
import type { Row } from '../header/row.ts';
import type { ColumnMapping } from '../reading.ts';

const TOTAL =
  /^(?:(?:grand|sub)[ -]?)?(?:totals?|sum|summe|gesamt|somme|totale|итого|всего|合计|合計)(?: (?:of )?(?:bits?|bit ?rate|rate|words|parameters|params|channels|bandwidth|bps|samples))?(?: ?\(.{0,40}\))?:?$/i;
const SIGN_OFF =
  /^(?:notes?|remarks?|comments?|page \d.*|(?:prepared|approved|checked|reviewed|created|generated|exported) (?:by|on|at))$|:$/i;
const DECORATED = /^(?:[#*=[(<]|\/\/|--|notes?\b)/i;
const SUM_TOLERANCE = 0.005;
/** A sum of sizes that is no larger than this may be one parameter's size by chance. */
const USUAL_BITS = 32;

/** The ways in which a section's title can differ from the names around it. */
const TRAITS: RegExp[] = [/\s/, /^\p{Lu}\p{Ll}+(?:\s|$)/u, /^.{48}/];

interface Sum {
  rate: number;
  bits: number;
}

function nearly(sum: number, value: number): boolean {
  return Math.abs(sum - value) <= value * SUM_TOLERANCE;
}

export function isNamedLikeTotal(name: string): boolean {
  return TOTAL.test(name);
}

/** Tells titles, notes and totals from parameters whose cells are missing or wrong. */
export class SideRows {
  private readonly columns: ColumnMapping;
  private readonly unusualTraits: RegExp[];
  private readonly titles: Set<string>;
  private readonly all: Sum = { rate: 0, bits: 0 };
  private sinceTotal: Sum = { rate: 0, bits: 0 };

  /** `titles` are the rows above the first header, which a printed list repeats on every page. */
  constructor(columns: ColumnMapping, rows: Row[], titles: Set<string>) {
    this.columns = columns;
    this.titles = titles;
    const names = rows
      .filter((row) => isValue(this.timingOf(row)))
      .map((row) => row.cell(columns.name))
      .filter((name) => !TOTAL.test(name) && !SIGN_OFF.test(name));
    this.unusualTraits =
      names.length > 0 ? TRAITS.filter((trait) => !names.some((name) => trait.test(name))) : [];
  }

  /** Keeps the sums by which a total is known. */
  count({ rate, bits }: Parameter): void {
    const value = Number(rate) || exactValue(rate).valueOf();
    for (const sum of [this.all, this.sinceTotal]) [sum.rate, sum.bits] = [sum.rate + value, sum.bits + bits];
  }

  /** Whether a row that reads well as a parameter only adds up the rows above it. */
  isTotal({ name, rate, bits }: Parameter): boolean {
    if (!TOTAL.test(name)) return false;
    const value = exactValue(rate).valueOf();
    const sized = (this.columns.bits ?? this.columns.words) !== undefined;
    const adds = [this.all, this.sinceTotal].some((sum) =>
      nearly(sum.rate, value)
        ? !sized || sum.bits === bits || bits > 2 * USUAL_BITS
        : sum.bits === bits && bits > USUAL_BITS,
    );
    if (adds) this.sinceTotal = { rate: 0, bits: 0 };
    return adds;
  }

  /** What a row that cannot be read as a parameter is instead, if it is plainly something else. */
  describe(row: Row, afterGap: boolean): string | undefined {
    const filled = row.filledCells();
    const [first = ''] = filled;
    const [name, timing] = [row.cell(this.columns.name), this.timingOf(row)];
    if (TOTAL.test(name || first) || (name === '' && this.addsUp(row))) return 'a total';
    if (this.titles.has(filled.join('\n'))) return 'a title';
    if (SIGN_OFF.test(first) && (name === first || !isValue(timing))) return 'a note';
    if (/^(?:#\s|\/\/)/.test(first) && !isValue(timing)) return 'a comment';
    if (name === '' && timing === '') {
      // A template's unused rows often have a number or a size filled in.
      const described = row.cell(this.columns.description) !== '' && filled.length > 1;
      return described ? undefined : 'a row with no name and no rate';
    }
    if (filled.length > 1 || isValue(timing) || spreadsheetError(first, 'name')) return undefined;
    const setOff = afterGap && /^[^\d_]{5}[^\d_]*$/.test(first);
    const unlikeNames = DECORATED.test(first) || this.unusualTraits.some((trait) => trait.test(first));
    return setOff || unlikeNames ? 'a title or a note, with no rate' : undefined;
  }

  private timingOf(row: Row): string {
    return row.cell(this.columns.rate) || row.cell(this.columns.period);
  }

  private addsUp(row: Row): boolean {
    const rate = Number(this.timingOf(row).replace(',', '.'));
    const bits = Number(row.cell(this.columns.bits));
    return bits > USUAL_BITS && this.all.bits === bits && nearly(this.all.rate, rate);
  }
}
