import { bitUsage } from '../../shared/analysis/bit-usage.ts';
import { carriedOverhead } from '../../shared/analysis/carried.ts';
import { classOf } from '../../shared/analysis/format-class.ts';
import { pastLimitNotice } from '../../shared/analysis/past-limit.ts';
import { OVERHEAD_NAMES } from '../../shared/model/fixed-words.ts';
import { className, irigWord } from '../../shared/model/irig.ts';
import { minorFrameRate, type DataCycleMap, type SolveMethod } from '../../shared/model/map.ts';
import { formatCount, formatNumber, formatPercent } from '../../shared/model/number-text.ts';
import {
  optionsFor,
  type Alternative,
  type KeepReport,
  type Offer,
  type Problem,
  type Remedy,
  type Solved,
  type Unsolved,
} from '../../shared/model/outcome.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
import { describeBitRate, describeWidth, radioOf, type Radio } from '../../shared/model/radio.ts';
import { someOf } from '../../shared/model/text.ts';
import { flagName, flagsText } from './constraint-flags.ts';
import { textTable } from './text-table.ts';

const METHOD_NAMES: Record<SolveMethod, string> = {
  best: 'best',
  dac: "DaC (the paper's divide and conquer)",
  ilp: "DCM-Opt (the paper's integer program)",
};

const FAILURE_HEADINGS: Record<Unsolved['status'], string> = {
  impossible: 'No map: proven impossible.',
  'timed-out': 'No map: none found in time.',
  unsupported: 'No map: the method cannot honour a constraint.',
};

const OFFER_NAMES: Record<Offer, string> = {
  'on-the-second': 'on the second',
  'as-asked': 'every rate as asked',
};

const MOST_NAMES_SHOWN = 20;
const BAR_LENGTH = 30;

export function fullSummary(outcome: Solved, problem: Problem): string {
  const { map, alternatives, ruleCosts, keep } = outcome;
  const radio = radioOf(map, problem.options);
  const sections = [
    `${headline(map)}\n${textTable(factRows(outcome, problem))}`,
    `Where the bits go\n${usageTable(map, problem.parameters)}`,
    ruleCosts && `What the rules cost\n${ruleCosts.map(({ message }) => `  ${message}`).join('\n')}`,
    keep &&
      `Against the kept map\n${keepLines(keep)
        .map((line) => `  ${line}`)
        .join('\n')}`,
    alternatives.length > 0 && `Other shapes\n${alternativesTable(alternatives, map, radio)}`,
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

/** For standard error, when the result is the map file. */
export function briefSummary({ map, keep, ruleCosts = [], timedOut }: Solved, radio: Radio = {}): string {
  const width = describeWidth(map.bitRate, radioOf(map, radio));
  const figures = `${headline(map)}: ${shapeText(map)}${timedOut ? '; stopped at the time limit' : ''}.`;
  return [
    figures,
    ...(width ? [`It takes ${width}.`] : []),
    pastLimitNotice(map),
    ...ruleCosts.map(({ message }) => message),
    ...(keep ? keepLines(keep) : []),
  ]
    .filter(Boolean)
    .join('\n');
}

export function failureSummary(
  { status, reason, remedies }: Unsolved,
  method: SolveMethod,
  radio: Radio = {},
): string {
  // The paper's methods try only some frames, so their "impossible" proves nothing of the list.
  const isProof = method === 'best' || status !== 'impossible';
  const lines = [isProof ? FAILURE_HEADINGS[status] : 'No map by this method.', reason];
  if (remedies.length > 0)
    lines.push(
      '',
      'Each of these was tried, and gives a map:',
      ...remedies.map((remedy) => remedyText(remedy, radio)),
    );
  return lines.join('\n');
}

function headline({ bitRate, efficiency, optimal }: DataCycleMap): string {
  return `${formatNumber(bitRate)} bit/s, ${formatPercent(efficiency)} efficient${optimal ? ', proven optimal' : ''}`;
}

export function shapeText({
  minorFrameWords,
  minorFrames,
}: Pick<Alternative, 'minorFrameWords' | 'minorFrames'>): string {
  return `${formatCount(minorFrameWords, 'word')} × ${formatCount(minorFrames, 'frame')}`;
}

function factRows(outcome: Solved, { parameters, options }: Problem): string[][] {
  const { map, rateSetter } = outcome;
  const seconds = (map.minorFrameWords * map.minorFrames * map.wordBits) / map.bitRate;
  const setter = parameters.find(({ name }) => name === rateSetter);
  const frameId = map.frameIdWord === null ? 'none' : `word ${irigWord(map.frameIdWord, map.syncWords)}`;
  const { formatClass, reason } = classOf(map);
  const radio = radioOf(map, options);
  const [width, pastLimit] = [describeWidth(map.bitRate, radio), pastLimitNotice(map)];
  const rows = [
    width && ['Width', width],
    ['Frame', `${shapeText(map)}, ${map.wordBits}-bit words, ${className(formatClass)}`],
    formatClass > options.formatClass && ['Class', `needs the range's agreement, because ${reason}`],
    pastLimit && ['Length', pastLimit],
    [
      'Timing',
      `${minorFrameRate(map)} minor frames a second; a major frame lasts ${formatNumber(seconds, 6)} s`,
    ],
    ['Sync', `${map.syncWords * map.wordBits} bits, taking ${map.syncWords} of those words`],
    ['Frame ID', frameId],
    ...carriedOverhead(map).map(({ role, placements: [place], actualRate }) => [
      OVERHEAD_NAMES[role!],
      `word ${irigWord(place!.word, map.syncWords)}, from frame ${place!.frame + 1}, at ${actualRate} Hz`,
    ]),
    ['Parameters', formatNumber(parameters.length)],
    ['Method', METHOD_NAMES[options.method]],
    options.method === 'best' && ['Lower bound', boundText(map, radio)],
    setter && ['Rate set by', `${setter.name}, at ${setter.rate} Hz`],
    outcome.timedOut && [
      'Time limit',
      `reached at ${options.timeLimitSeconds} s; more time may give a better result`,
    ],
  ];
  return rows.filter((row) => Array.isArray(row));
}

function boundText({ bitRate, lowerBound, optimal }: DataCycleMap, radio: Radio): string {
  const bound = describeBitRate(lowerBound, radio);
  if (optimal) return `${bound}; no slower map exists`;
  return lowerBound > 0
    ? `${bound}; this map is ${formatPercent(bitRate / lowerBound - 1)} above it`
    : 'none proven';
}

function usageTable(map: DataCycleMap, parameters: readonly Parameter[]): string {
  const usage = bitUsage(map, parameters);
  const rows = (['useful', 'oversampled', 'padding', 'empty', 'overhead'] as const).map((use) => {
    const share = usage[use] / map.bitRate;
    const bar = '█'.repeat(Math.round(share * BAR_LENGTH));
    return [use, `${formatNumber(usage[use], 1)} bit/s`, formatPercent(share), bar];
  });
  return textTable(rows, [1, 2]);
}

export function keepLines({ message, moved }: KeepReport): string[] {
  return moved.length > 0 ? [message, `Moved: ${someOf(moved, MOST_NAMES_SHOWN)}`] : [message];
}

function alternativesTable(alternatives: readonly Alternative[], chosen: DataCycleMap, radio: Radio): string {
  const rows = alternatives.map((alternative) => {
    const { bitRate, efficiency, offers = [] } = alternative;
    const price =
      bitRate > chosen.bitRate ? `${formatPercent(bitRate / chosen.bitRate - 1)} more` : 'no dearer';
    return [
      describeBitRate(bitRate, radio),
      formatPercent(efficiency),
      flagsText(optionsFor(alternative)),
      [price, ...offers.map((offer) => OFFER_NAMES[offer])].join(', '),
    ];
  });
  return textTable(rows, [0, 1]);
}

function remedyText({ message, set, unset = [], exclude = [], bitRate }: Remedy, radio: Radio): string {
  const changes = [
    set && flagsText(set) && `with ${flagsText(set)}`,
    unset.length > 0 && `without ${unset.map(flagName).join(' and ')}`,
    exclude.length > 0 && `leaving out ${someOf(exclude, MOST_NAMES_SHOWN)}`,
  ];
  return `  - ${message}\n    ${describeBitRate(bitRate, radio)} ${changes.filter(Boolean).join(', ')}`;
}
