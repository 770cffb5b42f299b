// XTCE 1.2 in the one form that Yamcs and space_packet_parser both decode rightly: each minor frame is a container
// that lists all its bits in order. Locations, repeats and conditions are valid too, but one or the other misreads them.
import { syncPatternOf, type Carried } from '../../analysis/carried.ts';
import { counterOf, counterValue } from '../../model/frame-id.ts';
import { InputError } from '../../model/input-error.ts';
import { irigWord } from '../../model/irig.ts';
import { samplesPerMajorFrame, type DataCycleMap } from '../../model/map.ts';
import { formatNumber } from '../../model/number-text.ts';
import { isRandomized, lineCodeOf } from '../../model/signal.ts';
import type { ExportContext } from '../provenance/context.ts';
import { draftMark, noticesOf, titleOf, versionLine } from '../provenance/marks.ts';
import { Fields, type Field } from './fields.ts';
import { xtceName } from './names.ts';
import { element, lines, textElement } from './xml.ts';

const NAMESPACE = 'http://www.omg.org/spec/XTCE/20180204';
const BASE = 'MinorFrame';
const MOST_MEGABYTES = 64;
/** About what fills that size, and known before any is written. */
const MOST_SAMPLES = 1_000_000;

function tooLarge(): InputError {
  return new InputError(
    `An XTCE file may have ${MOST_MEGABYTES} MB and list ${formatNumber(MOST_SAMPLES)} samples, and this map needs more. It lists every sample of a major frame, so solve with fewer minor frames, or export TMATS.`,
  );
}

/** Counts text as it is made, so that a file that is too large is refused before it fills the memory. */
function sizeGuard(): (texts: string[]) => string[] {
  let left = MOST_MEGABYTES * 2 ** 20;
  return (texts) => {
    for (const { length } of texts) left -= length + 1;
    if (left < 0) throw tooLarge();
    return texts;
  };
}

/** The entries up to and including the frame ID, which a decoder reads before it knows the frame. */
function headOf(frames: Field[][], frameId: Field | undefined, map: DataCycleMap): Field[] {
  const mend = 'Solve again with the frame ID in word 1 (--frame-id-word 1).';
  if (!frameId)
    throw new InputError(`XTCE tells minor frames apart by their frame ID, and this map has none. ${mend}`);
  const head = frames[0]!.slice(0, frames[0]!.indexOf(frameId) + 1);
  if (frames.every((fields) => head.every(({ name }, index) => fields[index]?.name === name))) return head;
  throw new InputError(
    `XTCE needs the words before the frame ID to be the same in every minor frame. This map has its ID in word ${irigWord(map.frameIdWord!, map.syncWords)}, after words that change. ${mend}`,
  );
}

function containersOf(map: DataCycleMap, fields: Fields, counted: (texts: string[]) => string[]): string[] {
  const frames = Array.from({ length: map.minorFrames }, (_, frame) => fields.inFrame(frame));
  const entries = (listed: Field[]): string =>
    element(
      'EntryList',
      {},
      lines(counted(listed.map(({ name }) => element('ParameterRefEntry', { parameterRef: name })))),
    );
  if (frames.length === 1) return [element('SequenceContainer', { name: BASE }, entries(frames[0]!))];
  const head = headOf(frames, fields.frameId, map);
  return [
    element('SequenceContainer', { name: BASE, abstract: true }, entries(head)),
    ...frames.map((listed, frame) => {
      const value = counterValue(counterOf(map), frame, map.minorFrames);
      const comparison = element('Comparison', { parameterRef: fields.frameId!.name, value });
      const base = element(
        'BaseContainer',
        { containerRef: BASE },
        element('RestrictionCriteria', {}, comparison),
      );
      return element(
        'SequenceContainer',
        { name: `Frame${frame + 1}` },
        entries(listed.slice(head.length)),
        base,
      );
    }),
  ];
}

function streamOf(map: DataCycleMap, name: string): string {
  const sync = syncPatternOf(map);
  const pattern = BigInt(`0b${sync}`)
    .toString(16)
    .toUpperCase()
    .padStart(2 * Math.ceil(sync.length / 8), '0');
  const pcmType = lineCodeOf(map)
    .replace(/R?NRZ-/, 'NRZ')
    .replace('BIO-', 'BiPhase');
  return element(
    'FixedFrameStream',
    { name, bitRateInBPS: map.bitRate, pcmType, frameLengthInBits: map.minorFrameWords * map.wordBits },
    element('ContainerRef', { containerRef: BASE }),
    element('SyncStrategy', {}, element('SyncPattern', { pattern, patternLengthInBits: sync.length })),
  );
}

function linkAlterations(map: DataCycleMap, { mapName }: ExportContext, name: string): string[] {
  const timeInBcd = map.timeFormat === 'bcd' && map.overheadWords?.some(({ role }) => role === 'timeHigh');
  return [
    mapName !== undefined &&
      name !== mapName.replaceAll(' ', '_') &&
      `The link for "${mapName}" is named ${name}.`,
    isRandomized(map) && 'XTCE cannot say that the link is randomized. Derandomize it before the decoder.',
    timeInBcd && 'The BCD time words are written as unsigned, since their digits are of several widths.',
  ].filter((alteration) => typeof alteration === 'string');
}

export function writeXtce(
  map: DataCycleMap,
  carried: Carried[],
  context: ExportContext,
): { text: string; alterations: string[] } {
  if (samplesPerMajorFrame(map, map.placements) > MOST_SAMPLES) throw tooLarge();
  const counted = sizeGuard();
  const fields = new Fields(map, carried, counted);
  const containers = containersOf(map, fields, counted);
  const name = xtceName(context.mapName ?? 'PCM1');
  const about = [
    `${titleOf(context)}.`,
    draftMark(map, context.version),
    versionLine(context.version),
    ...noticesOf(map),
  ];
  const sets = [
    element('ParameterTypeSet', {}, lines(fields.types.elements)),
    element('ParameterSet', {}, lines(fields.parameters)),
    element('ContainerSet', {}, lines(containers)),
    element('StreamSet', {}, lines([streamOf(map, name)])),
  ];
  const content = [
    textElement('LongDescription', about.filter(Boolean).join(' ')),
    element('TelemetryMetaData', {}, lines(sets)),
  ];
  return {
    text: `<?xml version="1.0" encoding="UTF-8"?>\n${element('SpaceSystem', { xmlns: NAMESPACE, name }, lines(content))}\n`,
    alterations: [...fields.types.alterations, ...fields.alterations, ...linkAlterations(map, context, name)],
  };
}
