import type { FitCount, FitProblem, Fitted } from '../../shared/model/fit.ts';
import { formatCount, formatNumber, formatPercent } from '../../shared/model/number-text.ts';
import { PRIORITIES, type Parameter } from '../../shared/model/parameter.ts';
import { priorityOf } from '../../shared/model/priority.ts';
import { describeBitRate, radioOf } from '../../shared/model/radio.ts';
import { exactValue } from '../../shared/model/rate.ts';
import { keepLines, shapeText } from './solve-summary.ts';
import { textTable } from './text-table.ts';

export function fitHeadline({ parameters, slowed, leftOut }: Fitted): string {
  if (slowed.length + leftOut.length === 0)
    return `Nothing is cut: ${formatCount(parameters.length, 'line')} at full rate`;
  const asked = formatCount(parameters.length + leftOut.length, 'line');
  return `${formatNumber(parameters.length)} of ${asked} carried, ${formatNumber(slowed.length)} slowed, ${formatNumber(leftOut.length)} left out`;
}

/** For standard error, when the result is the map file. */
export function briefFitSummary(outcome: Fitted, problem: FitProblem): string {
  return [
    verdictLine(outcome),
    mapLine(outcome, problem),
    ...(outcome.keep ? keepLines(outcome.keep) : []),
  ].join('\n');
}

export function fitSummary(outcome: Fitted, problem: FitProblem): string {
  const { slowed, leftOut, faster, keep, proven } = outcome;
  const byName = new Map(problem.parameters.map((line) => [line.name, line]));
  const strongestFirst = (names: readonly string[]): Parameter[] =>
    PRIORITIES.flatMap((priority) =>
      names.map((name) => byName.get(name)!).filter((line) => priorityOf(line) === priority),
    );
  const actual = new Map(
    slowed.map((line) => [line.name, formatNumber(exactValue(line.actual).valueOf(), 4)]),
  );
  const slowedRows = strongestFirst([...actual.keys()]).map((line) => [
    line.name,
    priorityOf(line),
    `${line.rate} Hz`,
    `flies at ${actual.get(line.name)} Hz`,
  ]);
  const leftOutRows = strongestFirst(leftOut).map((line) => [
    line.name,
    priorityOf(line),
    `${line.rate} Hz`,
    formatCount(line.bits, 'bit'),
  ]);
  const sections = [
    `${verdictLine(outcome)}\n${mapLine(outcome, problem)}`,
    countsTable(outcome, problem),
    !proven &&
      '"At most" is proven, among maps that do as well on every count before it. More time may close the gap.',
    keep && `Against the kept map\n  ${keepLines(keep).join('\n  ')}`,
    faster.length > 0 && `What a faster link would carry, at least\n${fasterTable(outcome, problem)}`,
    slowedRows.length > 0 && `Slowed\n${textTable(slowedRows, [2])}`,
    leftOutRows.length > 0 && `Left out\n${textTable(leftOutRows, [2, 3])}`,
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

function verdictLine(outcome: Fitted): string {
  const isCut = outcome.slowed.length + outcome.leftOut.length > 0;
  return `${fitHeadline(outcome)}${isCut ? (outcome.proven ? ': proven best' : ': not proven best') : ''}.`;
}

function mapLine({ map }: Fitted, { options }: FitProblem): string {
  return `${describeBitRate(map.bitRate, radioOf(map, options))}, ${formatPercent(map.efficiency)} efficient: ${shapeText(map)}.`;
}

function countsTable({ counts }: Fitted, { parameters }: FitProblem): string {
  const figure = ({ count, bound }: FitCount): string =>
    formatNumber(count) + (bound > count ? ` (at most ${formatNumber(bound)})` : '');
  const safety = formatNumber(parameters.filter((line) => priorityOf(line) === 'safety').length);
  const rows = counts.flatMap((carried, aim) =>
    carried.aim === 'carried'
      ? [[carried.priority, formatNumber(carried.asked), figure(carried), figure(counts[aim + 1]!)]]
      : [],
  );
  const used = [['safety', safety, safety, safety], ...rows].filter(([, asked]) => asked !== '0');
  return textTable([['', 'asked', 'carried', 'at full rate'], ...used], [1, 2, 3]);
}

function fasterTable({ faster, counts, map }: Fitted, { options }: FitProblem): string {
  const rows = faster.map((link) => {
    const changes = counts.flatMap(({ priority, aim, count }, at) => {
      const change = link.counts[at]! - count;
      return change === 0
        ? []
        : `${change > 0 ? '+' : ''}${formatNumber(change)} ${priority}${aim === 'carried' ? '' : ' at full rate'}`;
    });
    return [
      describeBitRate(link.bitRate, radioOf(map, options)),
      `+${formatPercent(link.bitRate / map.bitRate - 1)}`,
      changes.join(', '),
    ];
  });
  return textTable(rows, [0, 1]);
}
