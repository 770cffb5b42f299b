import { bitUsage } from '../../analysis/bit-usage.ts';
import { syncPatternOf, type Carried } from '../../analysis/carried.ts';
import { classOf } from '../../analysis/format-class.ts';
import { className, irigWord } from '../../model/irig.ts';
import { minorFrameRate, type DataCycleMap, type Marks } from '../../model/map.ts';
import { formatCount, formatNumber, formatPercent } from '../../model/number-text.ts';
import { exactValue } from '../../model/rate.ts';
import type { ExportContext } from '../provenance/context.ts';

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

function frameSection(map: DataCycleMap): SummarySection {
  const { bitRate, wordBits, minorFrameWords, minorFrames, syncWords, frameIdWord } = map;
  const framesPerSecond = exactValue(minorFrameRate(map)).valueOf();
  const sync = syncPatternOf(map);
  const { formatClass, reason } = classOf(map);
  return section('Frame', {
    'Bit rate': `${formatNumber(bitRate, 6)} bit/s`,
    Class: className(formatClass) + (reason ? `, because ${reason}` : ''),
    'Word length': `${wordBits} bits`,
    'Minor frame': `${formatNumber(minorFrameWords * wordBits)} bits: the sync and ${formatCount(minorFrameWords - syncWords, 'word')}`,
    'Minor frame rate': `${formatNumber(framesPerSecond, 6)} a second`,
    'Major frame': `${formatCount(minorFrames, 'minor frame')}, ${formatNumber(minorFrames / framesPerSecond, 6)} s`,
    'Sync pattern': `${sync.length} bits, hex ${BigInt(`0b${sync}`).toString(16).toUpperCase()}`,
    'Frame ID': frameIdWord === null ? 'none' : `word ${irigWord(frameIdWord, syncWords)}`,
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
  const bound = `${formatNumber(map.lowerBound)} bit/s${map.optimal ? ': proven optimal' : ''}`;
  return section('Where the bits go', {
    Parameters: formatNumber(carried.length),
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
    frameSection(map),
    usageSection(map, carried),
  ];
  return sections.filter(({ facts }) => facts.length > 0);
}
