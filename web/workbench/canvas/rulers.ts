import { irigWord, wordFromIrig } from '@shared/model/irig.ts';
import { fill, isDetailed } from './cells.ts';
import { MONOSPACE, type Palette } from './palette.ts';
import type { Overlay } from './scene.ts';
import {
  contentSize,
  cornerOf,
  FRAME_RULER_WIDTH,
  WORD_RULER_HEIGHT,
  type View,
  type VisibleBand,
} from './view.ts';

const STEPS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
const DIGIT_WIDTH = 6.2;
const TICK = 3;

/** Of the numbers `from` to `to`, those that get a label when each takes `spacing` pixels and a label `room`. */
function labelled(from: number, to: number, spacing: number, room: number): number[] {
  const step = STEPS.find((candidate) => candidate * spacing >= room) ?? Infinity;
  const numbers = from <= 1 && step > 2 ? [1] : [];
  for (let number = Math.ceil(Math.max(from, 1) / step) * step; number <= to; number += step)
    numbers.push(number);
  return numbers;
}

export function drawFrameRuler(
  context: CanvasRenderingContext2D,
  view: View,
  band: VisibleBand,
  palette: Palette,
  { selected = [] }: Overlay,
): void {
  const topOf = (frame: number): number => cornerOf(view, { word: band.fromWord, frame }).y;
  const y = topOf(band.fromFrame);
  const height = topOf(band.toFrame) - y;
  fill(context, { x: 0, y, width: FRAME_RULER_WIDTH, height }, palette.ruler);
  fill(context, { x: FRAME_RULER_WIDTH - 1, y, width: 1, height }, palette.line);
  context.fillStyle = palette.accent;
  for (const { frame: first, frameInterval } of selected) {
    for (let frame = first; frameInterval > 1 && frame < band.toFrame; frame += frameInterval) {
      if (frame < band.fromFrame) continue;
      context.fillRect(FRAME_RULER_WIDTH - TICK, topOf(frame), TICK, Math.max(2, view.cellHeight - 1));
    }
  }
  setRulerFont(context, palette, 'right');
  for (const number of labelled(
    band.fromFrame + 1,
    band.toFrame,
    view.cellHeight,
    isDetailed(view) ? 12 : 20,
  )) {
    const middle = Math.max(topOf(number - 1) + view.cellHeight / 2, topOf(0) + 6);
    context.fillText(
      String(number),
      FRAME_RULER_WIDTH - 7,
      Math.min(middle, topOf(view.shape.minorFrames) - 5),
    );
  }
}

/** It stays at the top of the canvas until the next band's ruler pushes it out. */
export function drawWordRuler(
  context: CanvasRenderingContext2D,
  view: View,
  band: VisibleBand,
  palette: Palette,
  { selected = [] }: Overlay,
): void {
  const { syncWords, minorFrames, minorFrameWords } = view.shape;
  const start = cornerOf(view, { word: band.fromWord, frame: 0 });
  const lowest = start.y + minorFrames * view.cellHeight;
  const y = Math.round(Math.min(Math.max(start.y, WORD_RULER_HEIGHT), lowest)) - WORD_RULER_HEIGHT;
  const leftOf = (word: number): number => start.x + (word - band.fromWord) * view.cellWidth;
  fill(context, { x: 0, y, width: view.width, height: WORD_RULER_HEIGHT }, palette.ruler);
  fill(context, { x: 0, y: y + WORD_RULER_HEIGHT - 1, width: view.width, height: 1 }, palette.line);
  context.fillStyle = palette.accent;
  for (const { word: first, wordInterval } of selected) {
    for (let word = first; word < band.toWord; word += wordInterval) {
      if (word < band.fromWord) continue;
      context.fillRect(leftOf(word), y + WORD_RULER_HEIGHT - TICK, Math.max(2, view.cellWidth - 1), TICK);
    }
  }
  setRulerFont(context, palette, 'center');
  const middle = y + WORD_RULER_HEIGHT / 2;
  const room = String(minorFrameWords).length * DIGIT_WIDTH + 16;
  const [from, to] = [irigWord(band.fromWord, syncWords), irigWord(band.toWord - 1, syncWords)];
  for (const number of labelled(from, to, view.cellWidth, room)) {
    const centre = leftOf(wordFromIrig(number, syncWords)) + view.cellWidth / 2;
    const half = (String(number).length * DIGIT_WIDTH) / 2;
    context.fillText(
      String(number),
      Math.min(Math.max(centre, leftOf(band.fromWord) + half), leftOf(band.toWord) - half),
      middle,
    );
  }
  if (from < 1 && syncWords * view.cellWidth >= 32) context.fillText('sync', leftOf(syncWords / 2), middle);
  fill(context, { x: 0, y, width: FRAME_RULER_WIDTH, height: WORD_RULER_HEIGHT - 1 }, palette.ruler);
  setRulerFont(context, palette, 'center');
  context.fillText('word', FRAME_RULER_WIDTH / 2, middle);
}

function setRulerFont(context: CanvasRenderingContext2D, palette: Palette, align: CanvasTextAlign): void {
  context.font = `10px ${MONOSPACE}`;
  context.fillStyle = palette.rulerText;
  context.textAlign = align;
  context.textBaseline = 'middle';
}

/** Thin bars along the right and bottom edges that say which part of the frame is on screen. */
export function drawScrollPosition(context: CanvasRenderingContext2D, view: View, palette: Palette): void {
  const content = contentSize(view);
  const thumb = (offset: number, visible: number, whole: number): [number, number] => {
    const length = Math.max(24, (visible * visible) / whole);
    return [(offset / (whole - visible)) * (visible - length), length];
  };
  context.globalAlpha = 0.6;
  if (content.width > view.width + 1) {
    const [x, width] = thumb(view.left, view.width, content.width);
    fill(context, { x, y: view.height - 5, width, height: 4 }, palette.rulerText);
  }
  if (content.height > view.height + 1) {
    const [y, height] = thumb(view.top, view.height, content.height);
    fill(context, { x: view.width - 5, y, width: 4, height }, palette.rulerText);
  }
  context.globalAlpha = 1;
}
