import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bandCount,
  contentSize,
  cornerOf,
  readableView,
  shownParts,
  jumpedTo,
  panned,
  positionAt,
  revealing,
  visibleBands,
  wholeFrame,
  zoomed,
} from '../../../web/workbench/canvas/view.ts';

const CANVAS = { width: 960, height: 400 };
const shapeOf = (minorFrameWords: number, minorFrames: number) => ({
  minorFrameWords,
  minorFrames,
  wordBits: 16,
  syncWords: 2,
  bitRate: 1000,
});
const shapes = fc
  .tuple(
    fc.integer({ min: 3, max: 2048 }),
    fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 256 })),
  )
  .map(([words, frames]) => shapeOf(words, frames));

test('the whole of any frame fits the canvas', () => {
  fc.assert(
    fc.property(shapes, (shape) => {
      const view = wholeFrame(shape, CANVAS);
      const cells = visibleBands(view).map(
        (band) => (band.toWord - band.fromWord) * (band.toFrame - band.fromFrame),
      );
      expect(cells.reduce((sum, count) => sum + count)).toBe(shape.minorFrameWords * shape.minorFrames);
      expect(contentSize(view).width).toBeLessThan(CANVAS.width + 0.01);
      expect(contentSize(view).height).toBeLessThan(CANVAS.height + 0.01);
    }),
  );
});

test('a cell that is revealed or jumped to is on screen, and is the one found under its middle', () => {
  fc.assert(
    fc.property(shapes, fc.nat(), fc.nat(), fc.nat(2000), fc.nat(9000), (shape, word, frame, zoom, pan) => {
      const cell = { word: word % shape.minorFrameWords, frame: frame % shape.minorFrames };
      const anywhere = panned(
        zoomed(readableView(shape, CANVAS, 90), 1 + zoom / 10, { x: 500, y: 200 }),
        pan,
        pan,
      );
      for (const view of [revealing(anywhere, cell), jumpedTo(anywhere, cell, 1, 120)]) {
        const { x, y } = cornerOf(view, cell);
        const middle = { x: x + view.cellWidth / 2, y: y + view.cellHeight / 2 };
        expect(positionAt(view, middle)).toMatchObject(cell);
        expect(middle.x < CANVAS.width && middle.y < CANVAS.height).toBe(true);
      }
    }),
  );
});

test('zooming keeps the cell under the pointer', () => {
  const pointer = { x: 700, y: 300 };
  const view = wholeFrame(shapeOf(1024, 256), CANVAS);
  const { word, frame } = positionAt(view, pointer)!;
  expect(positionAt(zoomed(view, 90, pointer), pointer)).toMatchObject({ word, frame });
});

test('any frame opens at its start with room for its names, and zooms out to the whole of it', () => {
  fc.assert(
    fc.property(shapes, fc.integer({ min: 30, max: 150 }), (shape, nameWidth) => {
      let view = readableView(shape, CANVAS, nameWidth);
      expect(view.cellWidth).toBeGreaterThan(nameWidth - 0.01);
      expect(view.cellHeight).toBeGreaterThan(16);
      expect(visibleBands(view)[0]!.fromFrame).toBe(0);
      expect(visibleBands(view)[0]!.fromWord).toBeLessThanOrEqual(shape.syncWords);
      for (let step = 0; step < 30; step++) view = zoomed(view, 0.7, { x: 500, y: 200 });
      expect(shownParts(view)).toEqual([{ x: 0, y: 0, width: 1, height: 1 }]);
    }),
  );
});

test('a shallow frame opens wrapped at the edge of the canvas, and a deep one in one piece', () => {
  const shallow = readableView(shapeOf(512, 1), CANVAS, 90);
  expect(bandCount(shallow)).toBe(52);
  expect(contentSize(shallow).width).toBeCloseTo(CANVAS.width);
  expect(contentSize(readableView(shapeOf(512, 1), CANVAS, 30)).width).toBeCloseTo(CANVAS.width);
  expect(bandCount(readableView(shapeOf(296, 20), CANVAS, 90))).toBe(1);
});
