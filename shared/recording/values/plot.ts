import { tidy } from '../../model/meaning/values.ts';

const COLUMNS = 2048;
/** One tick of a recorder's counter. */
const NARROWEST = 1e-7;

/** A stretch of time, in seconds from the start of the recording. */
export interface TimeSpan {
  from?: number;
  to?: number;
}

/** The samples of one column: when the first was sent, and their extremes. */
export type PlotPoint = [seconds: number, lowest: number, highest: number];

/** A measurement against time, in a fixed number of columns that grow wider as time goes on. No peak is lost. */
export class Plot {
  private columns: (PlotPoint | undefined)[] = Array<undefined>(COLUMNS);
  private start: number | undefined;
  private width = NARROWEST;

  constructor(private readonly span: TimeSpan) {}

  add(seconds: number, value: number): void {
    if (seconds < this.span.from! || seconds > this.span.to! || !Number.isFinite(value + seconds)) return;
    const elapsed = Math.max(0, seconds - (this.start ??= seconds));
    while (elapsed >= COLUMNS * this.width) this.widen();
    this.put(Math.floor(elapsed / this.width), seconds, value, value);
  }

  points(): PlotPoint[] {
    return this.columns.filter((point) => point !== undefined).map((point) => point.map(tidy) as PlotPoint);
  }

  private put(column: number, seconds: number, lowest: number, highest: number): void {
    const point = (this.columns[column] ??= [seconds, lowest, highest]);
    if (lowest < point[1]) point[1] = lowest;
    if (highest > point[2]) point[2] = highest;
  }

  private widen(): void {
    const narrow = this.columns;
    this.columns = Array<undefined>(COLUMNS);
    this.width *= 2;
    narrow.forEach((point, column) => point && this.put(column >> 1, ...point));
  }
}
