import { sampleStarts, type Carried } from '../../analysis/carried.ts';
import { fixedPlacements } from '../../model/fixed-words.ts';
import { counterOf, counterValue } from '../../model/frame-id.ts';
import { irigWord } from '../../model/irig.ts';
import type { DataCycleMap } from '../../model/map.ts';
import { formatNumber } from '../../model/number-text.ts';
import { compareRates, exactValue } from '../../model/rate.ts';
import type { ExportContext } from '../provenance/context.ts';

/** Light enough for black text, on screen and on paper. Every cell also has its name, so colours may repeat. */
const PALETTE = [
  '#bfdbfe',
  '#bbf7d0',
  '#fde68a',
  '#fbcfe8',
  '#ddd6fe',
  '#a5f3fc',
  '#fed7aa',
  '#d9f99d',
  '#fecaca',
  '#c7d2fe',
];
const OVERHEAD = '#d4d4d8';
const SHARED = '#f1e7d8';
export const GRID_COLOURS = [...PALETTE, OVERHEAD, SHARED];

export interface GridCell {
  text: string;
  colour: string;
}

export interface FrameGrid {
  /** "Sync", then the IRIG word numbers. */
  words: (string | number)[];
  /** A row for each minor frame. */
  rows: (GridCell | undefined)[][];
  legend: GridCell[];
}

/** Colours by customer where they are known, and else by rate. */
function colouring(
  carried: Carried[],
  { requesters }: ExportContext,
): { legend: GridCell[]; colours: string[] } {
  const customers = new Map(requesters?.filter(([, names]) => names.length > 0));
  const keyOf = ({ parameter, actualRate }: Carried): string => {
    if (customers.size === 0) return actualRate;
    const names = customers.get(parameter.name) ?? ['No customer'];
    return names.length > 1 ? 'Several customers' : names[0]!;
  };
  const keys = [...new Set(carried.map(keyOf))].sort(
    customers.size > 0 ? undefined : (a, b) => compareRates(b, a),
  );
  const colourOf = new Map(keys.map((key, index) => [key, PALETTE[index % PALETTE.length]!]));
  return {
    legend: [...colourOf].map(([key, colour]) => ({
      text: customers.size > 0 ? key : `${formatNumber(exactValue(key).valueOf(), 4)} Hz`,
      colour,
    })),
    colours: carried.map((entry) => colourOf.get(keyOf(entry))!),
  };
}

function overheadRow(map: DataCycleMap, frame: number): (GridCell | undefined)[] {
  const row = new Array<GridCell | undefined>(map.minorFrameWords - map.syncWords + 1).fill(undefined);
  const mark = (word: number, text: string): void => {
    row[irigWord(word, map.syncWords)] = { text, colour: OVERHEAD };
  };
  mark(map.syncWords - 1, 'Sync');
  if (map.frameIdWord !== null)
    mark(map.frameIdWord, `ID ${counterValue(counterOf(map), frame, map.minorFrames)}`);
  for (const word of map.reservedWords ?? []) mark(word, 'Reserved');
  return row;
}

/** The major frame as people draw it: the sync as one column, and the names of a packed word in bit order. */
export function frameGrid(map: DataCycleMap, carried: Carried[], context: ExportContext): FrameGrid {
  const { wordBits, minorFrameWords, minorFrames, syncWords } = map;
  const { legend, colours } = colouring(carried, context);
  const rows = Array.from({ length: minorFrames }, (_, frame) => overheadRow(map, frame));
  const inBitOrder = carried
    .flatMap(({ placements }, index) =>
      placements.map((placement) => ({ placement, colour: colours[index]! })),
    )
    .concat(fixedPlacements(map).map((placement) => ({ placement, colour: OVERHEAD })))
    .sort((a, b) => a.placement.bitOffset - b.placement.bitOffset);
  for (const { placement, colour } of inBitOrder) {
    const words = Math.ceil((placement.bitOffset + placement.bits) / wordBits);
    const cells = Array.from({ length: words }, (_, index) => ({
      text: words > 1 ? `${placement.name} (${index + 1}/${words})` : placement.name,
      colour,
    }));
    for (const start of sampleStarts(map, [placement])) {
      const wordTime = Math.floor(start / wordBits);
      const row = rows[Math.floor(wordTime / minorFrameWords)]!;
      cells.forEach((cell, index) => {
        const column = irigWord((wordTime % minorFrameWords) + index, syncWords);
        const other = row[column];
        row[column] = other
          ? { text: `${other.text} | ${cell.text}`, colour: other.colour === colour ? colour : SHARED }
          : cell;
      });
    }
  }
  const mixed = rows.some((row) => row.some((cell) => cell?.colour === SHARED));
  return {
    words: rows[0]!.map((_, word) => word || 'Sync'),
    rows,
    legend: [
      ...legend,
      ...(mixed ? [{ text: 'A mix in one word', colour: SHARED }] : []),
      { text: 'Overhead', colour: OVERHEAD },
    ],
  };
}
