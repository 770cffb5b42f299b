import writeXlsxFile from 'write-excel-file/node';
import { exportMap } from '../../../shared/formats/export/export-map.ts';
import { readList } from '../../../shared/formats/list/read-list.ts';
import { readMapFile, writeMapFile } from '../../../shared/formats/map-file/map-file.ts';
import { readTmats } from '../../../shared/formats/tmats/read-tmats.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';

export interface ReaderCase {
  name: string;
  fileOf: (parameters: number) => Promise<Uint8Array> | Uint8Array;
  /** Gives the number of parameters, or problems, that it found. */
  read: (file: Uint8Array) => Promise<number> | number;
}

const HEADER = ['Parameter', 'Sample rate (Hz)', 'Bits', 'Units', 'Description'];

function rowsOf(count: number, rates: (string | number)[]): (string | number)[][] {
  const rows = Array.from({ length: count }, (_, index) => [
    `SG_${index}`,
    rates[index % rates.length]!,
    16,
    'µm/m',
    `Strain gauge ${index} on the left wing`,
  ]);
  return [HEADER, ...rows];
}

function textOf(rows: (string | number)[][], separator: string): string {
  return rows.map((cells) => cells.join(separator)).join('\r\n');
}

/** Every third row has no units. */
function linedUp(rows: (string | number)[][]): string {
  const padded = rows.map((cells, row) =>
    cells.map((cell, column) => String(column === 3 && row % 3 === 1 ? '' : cell).padEnd(18)),
  );
  return textOf(padded, '');
}

/** Each parameter once in a major frame of 256 minor frames. */
function mapOf(count: number): DataCycleMap {
  const minorFrameWords = 3 + Math.ceil(count / 256);
  const placements = Array.from({ length: count }, (_, index) => ({
    name: `SG_${index}`,
    bits: 16,
    word: 3 + (index >> 8),
    bitOffset: 0,
    frame: index % 256,
    wordInterval: minorFrameWords,
    frameInterval: 256,
  }));
  const frame = {
    wordBits: 16,
    bitRate: minorFrameWords * 16 * 256,
    minorFrameWords,
    minorFrames: 256,
    syncWords: 2,
  };
  return {
    formatVersion: 1,
    method: 'edited',
    ...frame,
    frameIdWord: 2,
    efficiency: 0,
    lowerBound: 0,
    optimal: false,
    placements,
  };
}

const parametersIn = async (file: Uint8Array) => (await readList(file)).parameters.length;

export const CASES: ReaderCase[] = [
  {
    name: 'CSV',
    fileOf: (count) => Buffer.from(textOf(rowsOf(count, [50, 12.5, 1024]), ',')),
    read: parametersIn,
  },
  {
    name: 'CSV, code page, decimal commas, units',
    fileOf: (count) => Buffer.from(textOf(rowsOf(count, ['3,125', '1,2 kHz', '20 ms']), ';'), 'latin1'),
    read: parametersIn,
  },
  {
    name: 'CSV, a fault in every row',
    fileOf: (count) => Buffer.from(textOf(rowsOf(count, ['4-Jan', 'TBD', '1.000']), '\t')),
    read: async (file) => (await readList(file)).problems.length,
  },
  {
    name: 'Lined-up text, with empty cells',
    fileOf: (count) => Buffer.from(linedUp(rowsOf(count, [50, 12.5, 1024]))),
    read: parametersIn,
  },
  {
    name: 'XLSX',
    fileOf: (count) => writeXlsxFile(rowsOf(count, [50, 1 / 60, 0.1])).toBuffer(),
    read: parametersIn,
  },
  {
    name: 'TMATS',
    fileOf: async (count) => (await exportMap(mapOf(count), 'tmats')).bytes as Uint8Array,
    read: (file) => readTmats(file).links[0]!.parameters.length,
  },
  {
    name: 'Map file',
    fileOf: (count) => Buffer.from(writeMapFile(mapOf(count))),
    read: (file) => readMapFile(new TextDecoder().decode(file)).placements.length,
  },
];
