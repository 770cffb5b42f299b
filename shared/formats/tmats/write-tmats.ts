import type { Carried } from '../../analysis/carried.ts';
import type { DataCycleMap } from '../../model/map.ts';
import type { ExportContext } from '../provenance/context.ts';
import { draftMark, versionLine } from '../provenance/marks.ts';
import { pastClassOne } from './format-class.ts';
import { tmatsName, tmatsText } from './names.ts';
import { conversionGroups, descriptionGroup, formatGroup, group, vendorGroup } from './write/groups.ts';
import { measurementAlterations, writtenMeasurements, type Written } from './write/measurements.ts';

const EDITION = 17;
const SOURCE = 'CYCLEMAP';
/** The longest Class I word of 106-99. Later editions are believed, but not confirmed, to allow 32. */
const OLD_CLASS_ONE_WORD_BITS = 16;

/** The Class II feature that a map has, whatever class it was solved for, as a phrase that follows "because". */
function classTwoCause(map: DataCycleMap, written: Written[]): string | undefined {
  const uneven = written.find(({ evenlySpaced }) => !evenlySpaced);
  const fragmented = written.find(({ parts }) => parts[0]!.locations.some(({ length }) => length > 1));
  return (
    pastClassOne(map) ??
    (uneven && `"${uneven.parameter.name}" is not evenly spaced`) ??
    (fragmented &&
      `"${fragmented.parameter.name}" takes more than one word, which TMATS describes as fragments`)
  );
}

function classAlterations({ formatClass, wordBits }: DataCycleMap, cause: string | undefined): string[] {
  if (formatClass === 2) return [];
  if (cause) return [`The format is marked Class II, which needs the range's agreement, because ${cause}.`];
  return wordBits > OLD_CLASS_ONE_WORD_BITS
    ? [
        `The format is marked Class I, but a range that follows 106-99 counts ${wordBits}-bit words as Class II.`,
      ]
    : [];
}

function textAlterations({ parameter: { name, units, description } }: Written): string[] {
  return Object.entries({ units, description })
    .filter(([, text = '']) => tmatsText(text) !== text.trim())
    .map(
      ([field, text]) => `The ${field} of "${name}" will read "${tmatsText(text!)}" in TMATS's plain ASCII.`,
    );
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

function generalGroup(map: DataCycleMap, { missionName, mapName, version }: ExportContext): string[] {
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)/.exec(version?.steps[0]?.at ?? '') ?? [];
  return group('G', {
    PN: [map.draft && 'DRAFT', missionName ?? mapName].filter(Boolean).join(' '),
    106: EDITION,
    COM: [draftMark(map, version), versionLine(version)].filter(Boolean).join(' '),
    OD: year && `${month}-${day}-${year}`,
    RN: version?.number,
    'DSI\\N': 1,
    'DSI-1': SOURCE,
    'DST-1': 'RF',
  });
}

/** The map as one PCM link on a radio path, in the code-name format. */
export function writeTmats(
  map: DataCycleMap,
  carried: Carried[],
  context: ExportContext,
): { text: string; alterations: string[] } {
  const written = writtenMeasurements(carried, map);
  const link = tmatsName(context.mapName ?? 'PCM1');
  const cause = classTwoCause(map, written);
  const lines = [
    generalGroup(map, context),
    group('T-1', { ID: SOURCE }),
    group('M-1', { ID: SOURCE, BB1: 'PCM', BSG1: 'PCM', 'BB\\DLN': link }),
    formatGroup(map, link, cause ? 2 : (map.formatClass ?? 1)),
    descriptionGroup(written, link),
    conversionGroups(written),
    vendorGroup(map, written, SOURCE, link),
  ].flat();
  return {
    text: `${lines.join('\r\n')}\r\n`,
    alterations: [
      ...classAlterations(map, cause),
      ...written.flatMap(measurementAlterations),
      ...written.flatMap(textAlterations),
      ...titleAlterations(context, link),
    ],
  };
}
