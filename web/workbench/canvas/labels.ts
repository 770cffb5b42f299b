import { shortenedInMiddle } from '@shared/model/text.ts';
import { CHARACTER_WIDTH, MONOSPACE } from './palette.ts';
import type { Rectangle } from './scene.ts';

const NAME_SIZE = 11;
const SMALL_SIZE = 10;
const MARK_SIZE = 8;
const MARK_ROOM = 10;
const PADDING = 3;
const LINE_HEIGHT = 13;
/** Fewer characters than this identify nothing. */
const SHORTEST_ABBREVIATION = 6;

export interface Label extends Rectangle {
  /** Absent leaves the mark alone. */
  name?: string;
  mark?: string;
  caption?: () => string;
  colour: string;
}

/** The pixels that a name of this many characters takes, with its mark. */
export function roomForName(characters: number): number {
  return Math.ceil(characters * NAME_SIZE * CHARACTER_WIDTH) + 2 * PADDING + MARK_ROOM;
}

/** Names of one family differ at the end, so the middle goes first. */
function abbreviate(name: string, room: number, size = NAME_SIZE): string | undefined {
  const characters = Math.floor(room / (size * CHARACTER_WIDTH));
  if (name.length <= characters) return name;
  if (characters < SHORTEST_ABBREVIATION) return undefined;
  return shortenedInMiddle(name, characters);
}

interface Text {
  text: string;
  x: number;
  y: number;
  colour: string;
}

/** Lays out the labels of many cells, then draws them one font at a time, because changing fonts is slow. */
export class LabelBatch {
  private readonly names: Text[] = [];
  private readonly uprightNames: Text[] = [];
  private readonly captions: Text[] = [];
  private readonly marks: Text[] = [];

  add(label: Label): void {
    const { x, y, width, height, colour, mark } = label;
    if (this.addAcross(label) || this.addUpright(label) || !mark || Math.min(width, height) < MARK_SIZE)
      return;
    this.marks.push({ text: mark, x: x + width / 2, y: y + height / 2, colour });
  }

  draw(context: CanvasRenderingContext2D): void {
    context.save();
    context.textBaseline = 'middle';
    drawTexts(context, this.names, NAME_SIZE);
    context.globalAlpha = 0.72;
    drawTexts(context, this.captions, SMALL_SIZE);
    context.globalAlpha = 0.5;
    context.textAlign = 'center';
    drawTexts(context, this.marks, MARK_SIZE);
    context.globalAlpha = 1;
    context.textAlign = 'start';
    context.rotate(Math.PI / 2);
    drawTexts(context, this.uprightNames, SMALL_SIZE);
    context.restore();
  }

  private addAcross({ x, y, width, height, name, mark, caption, colour }: Label): boolean {
    const indent = PADDING + (mark ? MARK_ROOM : 0);
    const room = width - indent - 1;
    const text = name && height >= NAME_SIZE ? abbreviate(name, room) : undefined;
    if (!text || (text !== name && height > width)) return false;
    const second = height >= 2 * LINE_HEIGHT + 8 ? caption?.() : undefined;
    const twoLines = second !== undefined && abbreviate(second, room, SMALL_SIZE) === second;
    const line = Math.round(y + Math.min(height, 56) / 2 - (twoLines ? LINE_HEIGHT / 2 : 0));
    this.names.push({ text, x: x + indent, y: line, colour });
    if (mark) this.marks.push({ text: mark, x: x + PADDING + MARK_SIZE / 2, y: line, colour });
    if (twoLines) this.captions.push({ text: second, x: x + indent, y: line + LINE_HEIGHT, colour });
    return true;
  }

  private addUpright({ x, y, width, height, name, mark, colour }: Label): boolean {
    const indent = PADDING + (mark ? MARK_ROOM + 1 : 0);
    const fits = name && width >= SMALL_SIZE - 1 && height > width;
    const text = fits ? abbreviate(name, height - indent - 1, SMALL_SIZE) : undefined;
    if (!text) return false;
    this.uprightNames.push({ text, x: y + indent, y: -(x + width / 2), colour });
    if (mark) this.marks.push({ text: mark, x: x + width / 2, y: y + PADDING + MARK_SIZE / 2, colour });
    return true;
  }
}

function drawTexts(context: CanvasRenderingContext2D, texts: readonly Text[], size: number): void {
  context.font = `${size}px ${MONOSPACE}`;
  let inUse = '';
  for (const { text, x, y, colour } of texts) {
    if (colour !== inUse) context.fillStyle = inUse = colour;
    context.fillText(text, x, y);
  }
}
