import { isValue } from '../header/headings.ts';
import { firstEndingAfter, isNumber, overlap, piecesOf, WORD, type Piece, type Ruler } from './pieces.ts';
import { isPlain, type TextColumn } from './text-columns.ts';

interface Placed {
  cells: string[];
  /** How much had to be assumed: cells put together from pieces. */
  strain: number;
  /** Whether every cell starts or ends just where its column or its heading does. */
  inLine: boolean;
}

const NEEDED = ['name', 'rate', 'period', 'bits'];

/** Puts the pieces of lines into the columns that they stand in. */
export class CellPlacer {
  readonly columns: TextColumn[];
  private readonly headings: Piece[];
  private readonly ruler: Ruler;

  constructor(columns: TextColumn[], ruler: Ruler) {
    this.columns = columns;
    this.headings = columns.map(({ heading }) => heading);
    this.ruler = ruler;
  }

  /** Whether a row stands in the columns as it is. */
  fits(row: Piece[]): boolean {
    return isPlain(row, this.headings) || this.byPosition(row)?.strain === 0;
  }

  /** For a line of headings, or the rest of a description: its cells, if each stands in one column. */
  wordsByPosition(row: Piece[]): string[] | undefined {
    const placed = row.every((piece) => this.columnsAt(piece).length < 2) ? this.byPosition(row) : undefined;
    return placed?.strain === 0 ? placed.cells : undefined;
  }

  /**
   * A row's cells by position, unless they suit the columns better in their order, as when a long name has
   * pushed the rest along. Undefined where the position does not settle it.
   */
  cellsOf(row: Piece[]): string[] | undefined {
    const placed = isPlain(row, this.headings) ? undefined : this.byPosition(row);
    if (!placed) return undefined;
    if (row.length !== this.columns.length) return placed.strain < 1 ? placed.cells : undefined;
    const inOrder = this.misfits(row.map(({ text }) => text));
    const cost = this.misfits(placed.cells) + placed.strain;
    return cost < inOrder || (cost === inOrder && placed.inLine) ? placed.cells : undefined;
  }

  private misfits(cells: string[]): number {
    return this.columns.filter(({ field = '', holds }, at) => {
      const cell = cells[at]!;
      if (cell === '') return NEEDED.includes(field);
      return holds === 'numbers' ? !isNumber(cell) && !isValue(cell) : holds === 'text' && isNumber(cell);
    }).length;
  }

  /** The columns whose headings a piece stands below; failing those, the ones whose cells it is in line with. */
  private columnsAt(piece: Piece): number[] {
    const next = firstEndingAfter(this.headings, piece.start);
    const among = (spans: Piece[] | TextColumn[], places: number[]): number[] =>
      places.filter((at) => spans[at] && overlap(spans[at], piece));
    const headed = among(this.headings, [next, next + 1]);
    return headed.length > 0 ? headed : among(this.columns, [next - 1, next]);
  }

  /** For a piece between two columns: the one that it goes on with, or is much the nearer to. */
  private columnNear(piece: Piece, previous: number): number | undefined {
    const next = firstEndingAfter(this.headings, piece.start);
    const [left, right] = [this.columns[next - 1], this.columns[next]];
    const [toLeft, toRight] = [
      left ? piece.start - left.end : Infinity,
      right ? right.start - piece.end : Infinity,
    ];
    if (toRight * 2 < toLeft && toRight < 2) return next;
    if (left && previous === next - 1) return left.field === 'name' ? undefined : previous;
    return toLeft * 2 < toRight ? next - 1 : toRight * 2 < toLeft ? next : undefined;
  }

  /** Full cells may have only one blank between them. Each must then be in line with its column. */
  private cut(phrase: Piece): Piece[] | undefined {
    const parts: Piece[] = [];
    let previous = -1;
    for (const word of piecesOf(phrase.text, WORD, this.ruler, phrase.start)) {
      const [at = previous, other] = this.columnsAt(word);
      const [last, column] = [parts.at(-1), this.columns[at]];
      if (other !== undefined) return undefined;
      if (last && at === previous) Object.assign(last, { text: `${last.text} ${word.text}`, end: word.end });
      else if (!last || column?.start === word.start || column?.end === word.end) parts.push(word);
      else return undefined;
      previous = at;
    }
    return parts;
  }

  private byPosition(row: Piece[]): Placed | undefined {
    const cells = this.columns.map(() => '');
    let [strain, previous, end, wasCut, inLine] = [0, -1, 0, false, true];
    for (const phrase of row) {
      const pieces = this.columnsAt(phrase).length > 1 ? this.cut(phrase) : [phrase];
      if (!pieces) return undefined;
      wasCut ||= pieces.length > 1;
      for (const piece of pieces) {
        const at = this.columnsAt(piece)[0] ?? this.columnNear(piece, previous);
        if (at === undefined || at < previous) return undefined;
        if (at === previous) {
          const inLastText = at === cells.length - 1 && this.columns[at]!.holds === 'text';
          strain = Math.max(strain, inLastText ? 0 : isValue(piece.text) ? 1 : 0.5);
          // With one blank, 100 and 200 would read as 100,200.
          cells[at] += ' '.repeat(Math.max(2, piece.start - end));
        } else {
          inLine &&= [this.columns[at]!, this.headings[at]!].some(
            (span) => span.start === piece.start || span.end === piece.end,
          );
        }
        cells[at] += piece.text;
        [previous, end] = [at, piece.end];
      }
    }
    return wasCut && (!inLine || this.misfits(cells) > 0) ? undefined : { cells, strain, inLine };
  }
}
