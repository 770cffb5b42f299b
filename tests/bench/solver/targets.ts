import { formatNumber, formatPercent } from '../../../shared/model/number-text.ts';

export interface Target {
  name: string;
  result: string;
  /** Absent for a figure that is shown beside the targets. */
  met?: boolean;
}

export function printRow(name: string, cells: string[]): void {
  console.log(name.padEnd(26) + cells.map((cell) => cell.padStart(12)).join(''));
}

/** Nothing if there are no runs to judge. */
export function onEvery<Run extends { list: { name: string } }>(
  name: string,
  runs: Run[],
  holds: (run: Run) => boolean,
): Target[] {
  const misses = runs.filter((run) => !holds(run)).map(({ list }) => list.name);
  const result = `${runs.length - misses.length} of ${runs.length}${misses.length > 0 ? `; not ${misses.join(', ')}` : ''}`;
  return runs.length > 0 ? [{ name, result, met: misses.length === 0 }] : [];
}

export function mostProven(subject: string, proven: boolean[], share: number): Target {
  const count = proven.filter(Boolean).length;
  return {
    name: `${subject}at least ${100 * share}% proven optimal`,
    result: `${count} of ${proven.length}, ${formatPercent(count / proven.length)}`,
    met: count >= share * proven.length,
  };
}

export function atMost(name: string, values: number[], most: number, unit: string): Target {
  const worst = Math.max(...values);
  return {
    name: `${name} within ${most} ${unit}`,
    result: `${formatNumber(worst)} ${unit} at worst`,
    met: worst <= most,
  };
}

export function keptTimeLimit(subject: string, durations: number[], timeLimit: number): Target {
  return atMost(
    `${subject}time limit kept to`,
    durations.map((seconds) => Math.max(0, seconds - timeLimit)),
    1,
    's',
  );
}
