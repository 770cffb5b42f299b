import { fixedWordAt } from '@shared/editing/frame-index.ts';
import type { LegalPositions } from '@shared/editing/legal-positions.ts';
import { fixedWordStyle } from './cells.ts';
import { pixelOf } from './palette.ts';
import type { Content } from './scene.ts';
import { cornerOf, type View, type VisibleBand } from './view.ts';

const LEAST_GRID_SPACING = 5;

function bitmap(
  { index }: Content,
  pixelAt: (cell: number, word: number, frame: number) => number,
): HTMLCanvasElement {
  const { minorFrameWords: width, minorFrames: height } = index.frame;
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let frame = 0, cell = 0; frame < height; frame++) {
    for (let word = 0; word < width; word++, cell++) pixels[cell] = pixelAt(cell, word, frame);
  }
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return canvas;
}

/** The frame at one pixel a cell. Stretching it costs the same however many cells are on screen. */
export function paintOverview(content: Content): HTMLCanvasElement {
  const { index, styles, palette, removed } = content;
  const { starts, occupants } = index;
  const pixelByStyle = new Map([...new Set(styles)].map((style) => [style, pixelOf(style.fill)]));
  const pixels = styles.map((style) => pixelByStyle.get(style)!);
  const vacant = Array.from({ length: index.frame.minorFrameWords }, (_, word) => {
    const fixed = fixedWordAt(index.frame, word);
    return pixelOf(fixed ? fixedWordStyle(palette, fixed).fill : palette.empty);
  });
  const takenPixel = pixelOf(fixedWordStyle(palette, 'reserved').fill);
  const removedPixel = removed ? pixelOf(removed.style.fill) : 0;
  return bitmap(content, (cell, word) => {
    const end = starts[cell + 1]!;
    let at = starts[cell]!;
    if (at === end) {
      if (index.fixedNameAt({ word, frame: Math.floor(cell / vacant.length) })) return takenPixel;
      return removed && removed.index.starts[cell] !== removed.index.starts[cell + 1]
        ? removedPixel
        : vacant[word]!;
    }
    // A packed word takes the colour of its first parameter that is not faded.
    while (at < end - 1 && styles[occupants[at]!]!.faded) at++;
    return pixels[occupants[at]!]!;
  });
}

/** Clear but for the words in which the moving block can start. */
export function paintLegalPositions(content: Content, legal: LegalPositions): HTMLCanvasElement {
  const pixel = pixelOf(content.palette.legal);
  return bitmap(content, (_, word, frame) => (legal.startsIn(word, frame) ? pixel : 0));
}

export function drawBitmap(
  context: CanvasRenderingContext2D,
  view: View,
  { fromWord, toWord, fromFrame, toFrame }: VisibleBand,
  image: HTMLCanvasElement,
): void {
  const { x, y } = cornerOf(view, { word: fromWord, frame: fromFrame });
  const [words, frames] = [toWord - fromWord, toFrame - fromFrame];
  // Below a pixel a cell, sharp scaling would drop whole columns.
  context.imageSmoothingEnabled = Math.min(view.cellWidth, view.cellHeight) * devicePixelRatio < 1;
  context.drawImage(
    image,
    fromWord,
    fromFrame,
    words,
    frames,
    x,
    y,
    words * view.cellWidth,
    frames * view.cellHeight,
  );
}

export function drawGrid(
  context: CanvasRenderingContext2D,
  view: View,
  band: VisibleBand,
  colour: string,
): void {
  const { x, y } = cornerOf(view, { word: band.fromWord, frame: band.fromFrame });
  const [words, frames] = [band.toWord - band.fromWord, band.toFrame - band.fromFrame];
  context.fillStyle = colour;
  context.globalAlpha = 0.55;
  for (let row = 1; view.cellHeight >= LEAST_GRID_SPACING && row <= frames; row++) {
    context.fillRect(x, Math.round(y + row * view.cellHeight) - 1, words * view.cellWidth, 1);
  }
  context.globalAlpha = 0.85;
  for (let column = 1; view.cellWidth >= LEAST_GRID_SPACING && column <= words; column++) {
    context.fillRect(Math.round(x + column * view.cellWidth) - 1, y, 1, frames * view.cellHeight);
  }
  context.globalAlpha = 1;
}
