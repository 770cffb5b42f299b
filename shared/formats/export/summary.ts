import { bitUsage } from '../../analysis/bit-usage.ts';
import { carriedOverhead, syncPatternOf, type Carried } from '../../analysis/carried.ts';
import { classOf } from '../../analysis/format-class.ts';
import { OVERHEAD_NAMES } from '../../model/fixed-words.ts';
import { className, frameLimitPassed, irigWord } from '../../model/irig.ts';
import { minorFrameRate, type DataCycleMap, type Marks } from '../../model/map.ts';
import { formatCount, formatNumber, formatPercent } from '../../model/number-text.ts';
import { describeWidth, radioOf } from '../../model/radio.ts';
import { exactValue } from '../../model/rate.ts';
import { lineCodeOf } from '../../model/signal.ts';
import type { ExportContext } from '../provenance/context.ts';
import { countWithoutFormat } from './alterations.ts';

export interface SummarySection {
  title: string;
  facts: [label: string, value: string][];
}

function section(title: string, facts: Record<string, string | number | undefined>): SummarySection {
  const stated = Object.entries(facts).filter(([, value]) => value !== undefined && value !== '');
  return { title, facts: stated.map(([label, value]) => [label, String(value)]) };
}

export function versionSection(
  { warnings = [], departures = [] }: Marks,
  { missionName, mapName, version }: ExportContext,
): SummarySection {
  const { title, facts } = section('Version', {
    Mission: missionName,
    Map: mapName,
    Version: version?.number,
    State: version?.state,
    Note: version?.note,
    'Content hash': version?.hash,
  });
  const labelled = (label: string, texts: string[]): SummarySection['facts'] =>
    texts.map((text) => [label, text]);
  return {
    title,
    facts: [...facts, ...labelled('Not fit to fly', warnings), ...labelled('Departure', departures)],
  };
}

/** In UTC, so that a record reads the same wherever it is printed. */
function approvalSection({ version }: ExportContext): SummarySection {
  return {
    title: 'Approval record',
    facts: (version?.steps ?? []).map(({ action, by, at, comment }) => [
      `${at.slice(0, 10)} ${at.slice(11, 16)} UTC`,
      `${action} by ${by}${comment ? `: ${comment}` : ''}`,
    ]),
  };
}

function overheadFacts(map: DataCycleMap): [string, string][] {
  return carriedOverhead(map).map(({ role, placements, actualRate }) => {
    const { word, frame } = placements[0]!;
    const rate = formatNumber(exactValue(actualRate).valueOf(), 6);
    const bcd = map.timeFormat === 'bcd' && (role === 'timeHigh' || role === 'timeLow') ? ', BCD' : '';
    return [
      OVERHEAD_NAMES[role!],
      `word ${irigWord(word, map.syncWords)}, from frame ${frame + 1}, ${rate} a second${bcd}`,
    ];
  });
}

function frameSection(map: DataCycleMap, { radio = {} }: ExportContext): SummarySection {
  const { bitRate, wordBits, minorFrameWords, minorFrames, syncWords, frameIdWord } = map;
  const framesPerSecond = exactValue(minorFrameRate(map)).valueOf();
  const sync = syncPatternOf(map);
  const limit = frameLimitPassed(map);
  const { formatClass, reason } = classOf(map);
  return section('Frame', {
    'Bit rate': `${formatNumber(bitRate, 6)} bit/s`,
    Width: describeWidth(bitRate, radioOf(map, radio)),
    Class: className(formatClass) + (reason ? `, because ${reason}` : ''),
    'Word length': `${wordBits} bits`,
    'Minor frame': `${formatNumber(minorFrameWords * wordBits)} bits: the sync and ${formatCount(minorFrameWords - syncWords, 'word')}${limit ? `, past ${limit}` : ''}`,
    'Minor frame rate': `${formatNumber(framesPerSecond, 6)} a second`,
    'Major frame': `${formatCount(minorFrames, 'minor frame')}, ${formatNumber(minorFrames / framesPerSecond, 6)} s`,
    'Sync pattern': `${sync.length} bits, hex ${BigInt(`0b${sync}`).toString(16).toUpperCase()}`,
    'Line code': lineCodeOf(map) + (map.randomized ? ', randomized' : ''),
    'Fill word': map.fillWord && `hex ${map.fillWord}`,
    'Frame ID': frameIdWord === null ? 'none' : `word ${irigWord(frameIdWord, syncWords)}`,
    ...Object.fromEntries(overheadFacts(map)),
    'Taken, but not described': map.takenWords?.map(({ name }) => name).join(', '),
    'Reserved words': map.reservedWords?.map((word) => irigWord(word, syncWords)).join(', '),
  });
}

function usageSection(map: DataCycleMap, carried: Carried[]): SummarySection {
  const usage = bitUsage(
    map,
    carried.map(({ parameter }) => parameter),
  );
  const share = (bits: number): string =>
    `${formatPercent(bits / map.bitRate)} (${formatNumber(bits)} bit/s)`;
  const unsigned = countWithoutFormat(carried);
  const bound = `${formatNumber(map.lowerBound)} bit/s${map.optimal ? ': proven optimal' : ''}`;
  return section('Where the bits go', {
    Parameters: formatNumber(carried.length),
    'With no number format': unsigned > 0 ? `${formatNumber(unsigned)}, taken as unsigned` : undefined,
    Useful: share(usage.useful),
    Oversampled: share(usage.oversampled),
    Padding: share(usage.padding),
    Empty: share(usage.empty),
    Overhead: share(usage.overhead),
    'Lower bound': map.lowerBound > 0 ? bound : undefined,
  });
}

export function summaryOf(map: DataCycleMap, carried: Carried[], context: ExportContext): SummarySection[] {
  const sections = [
    versionSection(map, context),
    approvalSection(context),
    frameSection(map, context),
    usageSection(map, carried),
  ];
  return sections.filter(({ facts }) => facts.length > 0);
}
