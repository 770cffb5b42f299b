import { strFromU8, unzipSync } from 'fflate';
import { exportMap } from '../../../../shared/formats/export/export-map.ts';
import type { ExportFormat } from '../../../../shared/formats/export/formats.ts';
import type { ExportContext } from '../../../../shared/formats/provenance/context.ts';
import type { DataCycleMap, Placement } from '../../../../shared/model/map.ts';

export function placement(name: string, word: number, rest: Partial<Placement> = {}): Placement {
  return { name, bits: 16, word, bitOffset: 0, frame: 0, wordInterval: 10, frameInterval: 1, ...rest };
}

/** 100 minor frames a second, and none of the map file's optional fields. */
export function smallMap(placements: Placement[], rest: Partial<DataCycleMap> = {}): DataCycleMap {
  const frame = {
    wordBits: 16,
    bitRate: 16_000,
    minorFrameWords: 10,
    minorFrames: 4,
    syncWords: 2,
    frameIdWord: 2,
  };
  return {
    formatVersion: 1,
    method: 'best',
    ...frame,
    efficiency: 0,
    lowerBound: 0,
    optimal: false,
    placements,
    ...rest,
  };
}

/** A map with one parameter of each of these names. */
export function mapOfNames(names: string[]): DataCycleMap {
  const minorFrameWords = names.length + 3;
  const placements = names.map((name, index) =>
    placement(name, index + 3, { wordInterval: minorFrameWords }),
  );
  return smallMap(placements, { minorFrameWords });
}

export async function exportText(map: DataCycleMap, format: ExportFormat, context?: ExportContext) {
  const file = await exportMap(map, format, context);
  return { ...file, text: new TextDecoder().decode(file.bytes) };
}

/** A file's text, or that of every part of a workbook. */
export function allText(bytes: Uint8Array): string {
  const parts = bytes[0] === 0x50 && bytes[1] === 0x4b ? Object.values(unzipSync(bytes)) : [bytes];
  return parts.map((part) => strFromU8(part)).join('\n');
}

/** All but the count of measurements with no number format, which most maps of the tests have. */
export const besidesUnsigned = (alterations: string[]) =>
  alterations.filter((text) => !text.endsWith('written as unsigned.'));
