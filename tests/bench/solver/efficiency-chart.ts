import type { SolveMethod } from '../../../shared/model/map.ts';
import { formatNumber } from '../../../shared/model/number-text.ts';

export const METHODS = ['best', 'ilp', 'dac'] as const;

export interface Batch {
  /** The mean, in bit/s. */
  required: number;
  efficiency: Record<SolveMethod, number>;
  /** The share of the batch for which a method found a map. */
  mapped: Record<SolveMethod, number>;
}

/** The dashes tell the lines apart without colour. */
const STYLES: Record<SolveMethod, { label: string; stroke: string }> = {
  best: { label: 'best', stroke: 'stroke="#0b6bcb" stroke-width="2.5"' },
  ilp: { label: 'DCM-Opt', stroke: 'stroke="#c2570c" stroke-width="2" stroke-dasharray="7 4"' },
  dac: {
    label: 'DaC',
    stroke: 'stroke="#3f4650" stroke-width="2" stroke-dasharray="2 4" stroke-linecap="round"',
  },
};

const [WIDTH, HEIGHT, LEFT, RIGHT] = [760, 610, 64, 732];
const X_TICKS = [6000, 10_000, 20_000, 50_000, 100_000, 200_000, 400_000];

function xOf(required: number): number {
  const [first, last] = [X_TICKS[0]!, 420_000];
  return Math.round(LEFT + ((RIGHT - LEFT) * Math.log(required / first)) / Math.log(last / first));
}

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;
}

interface Panel {
  title: string;
  figure: 'efficiency' | 'mapped';
  top: number;
  bottom: number;
  /** Percentage points between grid lines. */
  step: number;
}

function panel(batches: Batch[], { title, figure, top, bottom, step }: Panel): string[] {
  const drawn = batches.filter((batch) => !Number.isNaN(batch[figure].best));
  const lowest = Math.min(...drawn.flatMap((batch) => Object.values(batch[figure]))) * 100;
  const floor = Math.min(Math.floor(lowest / step) * step, 100 - step);
  const yOf = (percent: number) => Math.round(top + ((bottom - top) * (100 - percent)) / (100 - floor));
  const gridLines = Array.from({ length: (100 - floor) / step + 1 }, (_, index) => floor + index * step);
  return [
    text(LEFT, top - 12, title, 'font-weight="600"'),
    ...gridLines.flatMap((percent) => [
      `<path d="M${LEFT} ${yOf(percent)}H${RIGHT}" stroke="#e3e6ea"/>`,
      text(LEFT - 8, yOf(percent) + 4, `${percent}%`, 'text-anchor="end"'),
    ]),
    ...X_TICKS.flatMap((tick) => [
      `<path d="M${xOf(tick)} ${bottom}v5" stroke="#8a919b"/>`,
      text(xOf(tick), bottom + 19, formatNumber(tick), 'text-anchor="middle"'),
    ]),
    ...METHODS.map((method) => {
      const points = drawn.map((batch) => `${xOf(batch.required)},${yOf(batch[figure][method] * 100)}`);
      return `<polyline points="${points.join(' ')}" fill="none" stroke-linejoin="round" ${STYLES[method].stroke}/>`;
    }),
  ];
}

export function efficiencyChart(batches: Batch[], method: string): string {
  const title = 'Efficiency against required bit rate (synthetic lists)';
  const legend = METHODS.flatMap((each, index) => {
    const x = RIGHT - 290 + [0, 90, 215][index]!;
    return [`<path d="M${x} 80h32" ${STYLES[each].stroke}/>`, text(x + 40, 84, STYLES[each].label)];
  });
  const elements = [
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(LEFT, 30, title, 'font-size="17" font-weight="600"'),
    text(LEFT, 50, `${method}. These are not the paper's lists.`, 'fill="#5b636e"'),
    ...legend,
    ...panel(batches, {
      title: 'Mean efficiency, where all three find a map',
      figure: 'efficiency',
      top: 96,
      bottom: 356,
      step: 5,
    }),
    ...panel(batches, {
      title: 'Lists for which a map was found',
      figure: 'mapped',
      top: 426,
      bottom: 556,
      step: 20,
    }),
    text(
      (LEFT + RIGHT) / 2,
      HEIGHT - 12,
      'Required bit/s, mean of the batch (log scale)',
      'text-anchor="middle"',
    ),
  ];
  const attributes = `viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" role="img" font-family="system-ui, sans-serif" font-size="12" fill="#1c2026"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>\n${elements.join('\n')}\n</svg>\n`;
}
