import type { Cell, Position } from '@shared/editing/position.ts';
import type { FrameShape } from '@shared/model/map.ts';

export const FRAME_RULER_WIDTH = 36;
export const WORD_RULER_HEIGHT = 20;

/** The cell at scale 1, which holds a name of ordinary length. */
const READABLE = { width: 104, height: 28 };
const LARGEST_FITTED = { width: 150, height: 56 };
const TALLEST_CELL = 120;
const WIDEST_BIT = 22;
const [NARROWEST_NAME, WIDEST_NAME, LOWEST_NAME] = [56, 150, 17];
/** From here on a single bit of a 16-bit word is wide enough for an upright name. */
const PACKED_SCALE = 2;
/** Wrapping breaks up the columns, so it has to make the cells a good deal larger to be worth it. */
const WRAP_GAIN = 1.6;
/** Any lower, and the rulers would take more of the picture than the cells, or the frames could not be told apart. */
const LEAST_WRAPPED = { band: 35, cell: 3 };

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/**
 * How the frame lies on the canvas. A long, shallow frame wraps like a line of text, into bands of `bandWords`
 * words, each under a ruler of its own. `left` and `top` are how far it is scrolled, in CSS pixels.
 */
export interface View extends Size {
  shape: FrameShape;
  bandWords: number;
  scale: number;
  cellWidth: number;
  cellHeight: number;
  left: number;
  top: number;
}

/** Whether a position in one frame means the same word in the other. */
export function sameGrid(a: FrameShape, b: FrameShape): boolean {
  return (['minorFrameWords', 'minorFrames', 'wordBits', 'syncWords'] as const).every(
    (key) => a[key] === b[key],
  );
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

function fittedCell(shape: FrameShape, size: Size, bandWords: number): Size {
  const bands = Math.ceil(shape.minorFrameWords / bandWords);
  const height = (size.height / bands - WORD_RULER_HEIGHT) / shape.minorFrames;
  return {
    width: clamp((size.width - FRAME_RULER_WIDTH) / bandWords, 0.05, LARGEST_FITTED.width),
    height: clamp(height, 0.05, LARGEST_FITTED.height),
  };
}

function scaleOf({ width, height }: Size): number {
  return Math.min(width / READABLE.width, height / READABLE.height);
}

function chooseBandWords(shape: FrameShape, size: Size): number {
  const words = shape.minorFrameWords;
  const scaleAt = (bandWords: number): number => Math.min(1, scaleOf(fittedCell(shape, size, bandWords)));
  let best = { bandWords: words, score: scaleAt(words) * WRAP_GAIN };
  const leastBandHeight =
    WORD_RULER_HEIGHT + Math.max(LEAST_WRAPPED.band, shape.minorFrames * LEAST_WRAPPED.cell);
  for (let bands = 2; bands < words && size.height / bands >= leastBandHeight; bands++) {
    const bandWords = Math.ceil(words / bands);
    // Bands of equal length keep the samples of a supercommutated parameter under each other.
    const score = scaleAt(bandWords) * (words % bands === 0 ? 1 : 0.8);
    if (score > best.score) best = { bandWords, score };
  }
  return best.bandWords;
}

export function bandCount({ shape, bandWords }: View): number {
  return Math.ceil(shape.minorFrameWords / bandWords);
}

/** A band with its ruler. */
function bandHeight({ shape, cellHeight }: View): number {
  return WORD_RULER_HEIGHT + shape.minorFrames * cellHeight;
}

export function contentSize(view: View): Size {
  return {
    width: FRAME_RULER_WIDTH + view.bandWords * view.cellWidth,
    height: bandCount(view) * bandHeight(view),
  };
}

export function panned(view: View, dx: number, dy: number): View {
  const content = contentSize(view);
  return {
    ...view,
    left: clamp(view.left + dx, 0, content.width - view.width),
    top: clamp(view.top + dy, 0, content.height - view.height),
  };
}

/** A cell never shrinks below the size that fills the canvas, so zooming stretches the cramped axis first. */
function scaled(view: View, wanted: number): View {
  const fitted = fittedCell(view.shape, view, view.bandWords);
  const closest = (Math.max(view.shape.wordBits, 12) * WIDEST_BIT) / READABLE.width;
  const scale = clamp(wanted, scaleOf(fitted), closest);
  return {
    ...view,
    scale,
    cellWidth: Math.max(fitted.width, READABLE.width * scale),
    cellHeight: clamp(READABLE.height * scale, fitted.height, TALLEST_CELL),
  };
}

/** Keeps what lies under `anchor` under it. */
export function zoomed(view: View, factor: number, anchor: Point): View {
  const next = scaled(view, view.scale * factor);
  // Lines that were wrapped for reading are too many ever to fit, so past their width the frame is wrapped afresh.
  const widthFits = contentSize(view).width < view.width + 1;
  if (factor < 1 && widthFits && view.bandWords < chooseBandWords(view.shape, view))
    return wholeFrame(view.shape, { width: view.width, height: view.height });
  const column = (anchor.x + view.left - FRAME_RULER_WIDTH) / view.cellWidth;
  const band = Math.floor((anchor.y + view.top) / bandHeight(view));
  const row = (anchor.y + view.top - band * bandHeight(view) - WORD_RULER_HEIGHT) / view.cellHeight;
  const left = FRAME_RULER_WIDTH + column * next.cellWidth - anchor.x;
  const top = band * bandHeight(next) + WORD_RULER_HEIGHT + row * next.cellHeight - anchor.y;
  return panned({ ...next, left, top }, 0, 0);
}

export function wholeFrame(shape: FrameShape, size: Size, mayWrap = true): View {
  const bandWords = mayWrap ? chooseBandWords(shape, size) : shape.minorFrameWords;
  return scaled({ ...size, shape, bandWords, scale: 0, cellWidth: 0, cellHeight: 0, left: 0, top: 0 }, 0);
}

/**
 * The start of the frame, with cells that hold a name of `nameWidth` pixels. A shallow frame wraps at the canvas's
 * edge, so that it reads like text.
 */
export function readableView(shape: FrameShape, size: Size, nameWidth: number, mayWrap = true): View {
  const whole = wholeFrame(shape, size, mayWrap);
  const cellWidth = clamp(nameWidth, NARROWEST_NAME, WIDEST_NAME);
  if (whole.cellWidth >= cellWidth && whole.cellHeight >= LOWEST_NAME) return whole;
  const scale = Math.max(cellWidth / READABLE.width, LOWEST_NAME / READABLE.height);
  const across = Math.max(1, Math.floor((size.width - FRAME_RULER_WIDTH) / (READABLE.width * scale)));
  const wraps =
    mayWrap && 1.5 * (WORD_RULER_HEIGHT + shape.minorFrames * READABLE.height * scale) <= size.height;
  const view = scaled(
    { ...whole, bandWords: Math.min(shape.minorFrameWords, wraps ? across : Infinity) },
    scale,
  );
  // Few words fit across, and the sync is not worth two of them.
  return panned(view, shape.syncWords * view.cellWidth, 0);
}

export function resized(view: View, size: Size): View {
  return panned(scaled({ ...view, ...size }, view.scale), 0, 0);
}

export function cornerOf(view: View, { word, frame }: Cell): Point {
  const band = Math.floor(word / view.bandWords);
  return {
    x: FRAME_RULER_WIDTH + (word - band * view.bandWords) * view.cellWidth - view.left,
    y: band * bandHeight(view) + WORD_RULER_HEIGHT + frame * view.cellHeight - view.top,
  };
}

/** Undefined over a ruler or outside the frame. */
export function positionAt(view: View, { x, y }: Point): Position | undefined {
  if (x < FRAME_RULER_WIDTH || y < WORD_RULER_HEIGHT) return undefined;
  const column = (x + view.left - FRAME_RULER_WIDTH) / view.cellWidth;
  const band = Math.floor((y + view.top) / bandHeight(view));
  const frame = Math.floor((y + view.top - band * bandHeight(view) - WORD_RULER_HEIGHT) / view.cellHeight);
  const word = band * view.bandWords + Math.floor(column);
  if (column >= view.bandWords || frame < 0 || word >= view.shape.minorFrameWords) return undefined;
  return { word, frame, bitOffset: Math.floor((column % 1) * view.shape.wordBits) };
}

/** Scrolls no further than it takes to show the cell. */
export function revealing(view: View, cell: Cell): View {
  const { x, y } = cornerOf(view, cell);
  const overshoot = (start: number, length: number, from: number, to: number): number =>
    start < from ? start - from : Math.max(0, start + length - to);
  return panned(
    view,
    overshoot(x, view.cellWidth, FRAME_RULER_WIDTH, view.width),
    overshoot(y, view.cellHeight, WORD_RULER_HEIGHT, view.height),
  );
}

/** Centres the cell, zooming in until a sample of this many bits shows its name, across or upright. */
export function jumpedTo(view: View, cell: Cell, bits: number, nameWidth: number): View {
  const upright = bits < view.shape.wordBits;
  const wanted = upright ? nameWidth / READABLE.height : nameWidth / READABLE.width;
  return centredOn(scaled(view, Math.max(view.scale, wanted, upright ? PACKED_SCALE : 1)), cell);
}

export function centredOn(view: View, cell: Cell): View {
  const { x, y } = cornerOf(view, cell);
  return panned(view, x + (view.cellWidth - view.width) / 2, y + (view.cellHeight - view.height) / 2);
}

/** The cells of one band that are on screen; each range includes its start and excludes its end. */
export interface VisibleBand {
  fromWord: number;
  toWord: number;
  fromFrame: number;
  toFrame: number;
}

export function visibleBands(view: View): VisibleBand[] {
  const { shape, bandWords, cellWidth, cellHeight } = view;
  const firstColumn = Math.floor(view.left / cellWidth);
  const endColumn = Math.min(bandWords, Math.ceil((view.left + view.width - FRAME_RULER_WIDTH) / cellWidth));
  return Array.from({ length: bandCount(view) }, (_, band) => {
    const { y } = cornerOf(view, { word: band * bandWords, frame: 0 });
    return {
      fromWord: band * bandWords + firstColumn,
      toWord: Math.min(shape.minorFrameWords, band * bandWords + endColumn),
      fromFrame: Math.max(0, Math.floor(-y / cellHeight)),
      toFrame: Math.min(shape.minorFrames, Math.ceil((view.height - y) / cellHeight)),
    };
  }).filter((band) => band.fromWord < band.toWord && band.fromFrame < band.toFrame);
}

/** What is on screen, as shares of the unwrapped frame. Bands that are shown whole run together. */
export function shownParts(view: View): (Point & Size)[] {
  const { minorFrameWords: words, minorFrames: frames } = view.shape;
  const parts: VisibleBand[] = [];
  for (const band of visibleBands(view)) {
    const last = parts.at(-1);
    if (last?.toWord === band.fromWord && last.fromFrame === band.fromFrame && last.toFrame === band.toFrame)
      last.toWord = band.toWord;
    else parts.push(band);
  }
  return parts.map(({ fromWord, toWord, fromFrame, toFrame }) => ({
    x: fromWord / words,
    y: fromFrame / frames,
    width: (toWord - fromWord) / words,
    height: (toFrame - fromFrame) / frames,
  }));
}
