import { useLocalStorage } from '@mantine/hooks';
import { useState } from 'react';
import type { GridColumn, GridContent } from './model.ts';

const NARROWEST = 40;
const WIDEST = 900;
/** Past this, a column widens only when the user asks. */
const WIDEST_UNASKED = 280;
/** In a longer list, the later rows widen their columns as they come into view. */
const ROWS_MEASURED = 2000;
/** A cell's padding and border, and the room for an icon. */
const [MARGIN, ICON] = [19, 19];
const FONT_PIXELS = 13;

const characterWidths = new Map<string, number>();
let pen: CanvasRenderingContext2D | undefined;

function textWidth(text: string): number {
  let width = 0;
  for (const character of text.slice(0, WIDEST / 3)) {
    if (!characterWidths.has(character)) {
      pen ??= document.createElement('canvas').getContext('2d')!;
      pen.font = `${FONT_PIXELS}px ${getComputedStyle(document.body).fontFamily}`;
      // The grid's figures are all as wide as a zero.
      characterWidths.set(character, pen.measureText(character.replace(/\d/, '0')).width);
    }
    width += characterWidths.get(character)!;
  }
  return width;
}

function fittingWidth(content: GridContent, column: number, from: number, to: number): number {
  let widest = textWidth(content.columns[column]!.title) + ICON;
  for (let row = from; row < Math.min(to, content.filledRowCount ?? content.rowCount); row++) {
    const { text, tone } = content.cellAt({ row, column });
    widest = Math.max(widest, textWidth(text) + (tone === 'problem' || tone === 'warning' ? ICON : 0));
  }
  return Math.ceil(widest + MARGIN);
}

/** The column's own track, with its least width raised to `least`. */
function widened({ width }: GridColumn, least: number): string {
  return width.replace(/\d+(?=px)/, (own) => String(Math.max(Number(own), least)));
}

export interface Widths {
  /** A CSS grid track for each column. */
  tracks: string[];
  resize: (column: number, pixels: number) => void;
  fit: (column: number) => void;
}

/** Columns fit their content, until the user sizes one. This browser remembers that for all grids of one label. */
export function useWidths(label: string, content: GridContent, shown: { from: number; to: number }): Widths {
  const { columns, rowCount } = content;
  const [chosen, setChosen] = useLocalStorage<Record<string, number>>({
    key: `cyclemap.columns.${label}`,
    defaultValue: {},
    getInitialValueInEffect: false,
  });
  const [fitted, setFitted] = useState({ titles: '', rowCount: 0, widths: [] as number[] });

  const titles = columns.map(({ title }) => title).join('\n');
  // One more row is a line that is being typed, which is on screen.
  const afresh = titles !== fitted.titles || Math.abs(rowCount - fitted.rowCount) > 1;
  const widths = columns.map(({ control }, column) => {
    if (control) return 0;
    const before = afresh ? fittingWidth(content, column, 0, ROWS_MEASURED) : fitted.widths[column]!;
    return Math.min(WIDEST_UNASKED, Math.max(before, fittingWidth(content, column, shown.from, shown.to)));
  });
  if (afresh || rowCount !== fitted.rowCount || widths.some((width, at) => width !== fitted.widths[at]))
    setFitted({ titles, rowCount, widths });

  const resize = (column: number, pixels: number): void =>
    setChosen({
      ...chosen,
      [columns[column]!.title]: Math.round(Math.max(NARROWEST, Math.min(pixels, WIDEST))),
    });
  return {
    tracks: columns.map((column, at) =>
      typeof chosen[column.title] === 'number' ? `${chosen[column.title]}px` : widened(column, widths[at]!),
    ),
    resize,
    fit: (column) => resize(column, fittingWidth(content, column, 0, rowCount)),
  };
}
