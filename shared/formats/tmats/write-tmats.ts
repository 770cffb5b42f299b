import type { Carried } from '../../analysis/carried.ts';
import { classOf, type MapClass } from '../../analysis/format-class.ts';
import type { DataCycleMap } from '../../model/map.ts';
import type { ExportContext } from '../provenance/context.ts';
import { draftMark, noticesOf, versionLine } from '../provenance/marks.ts';
import { tmatsName, tmatsText } from './names.ts';
import { conversionAlterations, conversionGroups } from './write/conversions.ts';
import { descriptionGroup, formatGroup, group, vendorGroup } from './write/groups.ts';
import { measurementAlterations, writtenMeasurements } from './write/measurements.ts';
import { recorderGroup, type RecorderChannels } from './write/recorder.ts';

const EDITION = 17;
const SOURCE = 'CYCLEMAP';
/** The longest Class I word of 106-99. Later editions are believed, but not confirmed, to allow 32. */
const OLD_CLASS_ONE_WORD_BITS = 16;

function classAlterations({ formatClass, wordBits }: DataCycleMap, { reason }: MapClass): string[] {
  if (formatClass === 2) return [];
  if (reason) return [`The format is marked Class II, which needs the range's agreement, because ${reason}.`];
  return wordBits > OLD_CLASS_ONE_WORD_BITS
    ? [
        `The format is marked Class I, but a range that follows 106-99 counts ${wordBits}-bit words as Class II.`,
      ]
    : [];
}

/** A link is named after its map, so turning that name's blanks into underscores is no news. */
function titleAlterations({ missionName = '', mapName }: ExportContext, link: string): string[] {
  const alterations: string[] = [];
  if (mapName !== undefined && link !== mapName.replaceAll(' ', '_')) {
    alterations.push(`The link for "${mapName}" is named ${link}.`);
  }
  if (tmatsText(missionName) !== missionName) {
    alterations.push(`The mission "${missionName}" is written as "${tmatsText(missionName)}".`);
  }
  return alterations;
}

function generalGroup(
  map: DataCycleMap,
  { missionName, mapName, version }: ExportContext,
  sourceType: 'RF' | 'STO',
): string[] {
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)/.exec(version?.steps[0]?.at ?? '') ?? [];
  return group('G', {
    PN: [map.draft && 'DRAFT', missionName ?? mapName].filter(Boolean).join(' '),
    106: EDITION,
    COM: [draftMark(map, version), versionLine(version)].filter(Boolean).join(' '),
    OD: year && `${month}-${day}-${year}`,
    RN: version?.number,
    'DSI\\N': 1,
    'DSI-1': SOURCE,
    'DST-1': sourceType,
  });
}

function radioGroups(link: string): string[] {
  return [
    ...group('T-1', { ID: SOURCE }),
    ...group('M-1', { ID: SOURCE, BB1: 'PCM', BSG1: 'PCM', 'BB\\DLN': link }),
  ];
}

/** The map as one PCM link on a radio path or, given its channels, in a recording, in the code-name format. */
export function writeTmats(
  map: DataCycleMap,
  carried: Carried[],
  context: ExportContext,
  recorder?: RecorderChannels,
): { text: string; alterations: string[] } {
  const written = writtenMeasurements(carried, map);
  const link = tmatsName(context.mapName ?? 'PCM1');
  const mapClass = classOf(map);
  const lines = [
    generalGroup(map, context, recorder ? 'STO' : 'RF'),
    noticesOf(map).map((notice) => `COMMENT:${tmatsText(notice)};`),
    recorder ? recorderGroup(recorder, SOURCE, link) : radioGroups(link),
    formatGroup(map, link, mapClass.formatClass),
    descriptionGroup(written, link),
    conversionGroups(written, map),
    vendorGroup(map, written, SOURCE, link),
  ].flat();
  return {
    text: `${lines.join('\r\n')}\r\n`,
    alterations: [
      ...classAlterations(map, mapClass),
      ...written.filter(({ role }) => !role).flatMap(measurementAlterations),
      ...written.flatMap(conversionAlterations),
      ...titleAlterations(context, link),
    ],
  };
}
