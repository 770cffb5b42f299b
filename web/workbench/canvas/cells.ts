import { fixedWordAt, type FixedWord, type FrameIndex, type Piece } from '@shared/editing/frame-index.ts';
import type { Cell } from '@shared/editing/position.ts';
import { LabelBatch, roomForName } from './labels.ts';
import { mix, type Palette } from './palette.ts';
import type { CellStyle, Content, Overlay, Rectangle } from './scene.ts';
import { cornerOf, FRAME_RULER_WIDTH, WORD_RULER_HEIGHT, type View, type VisibleBand } from './view.ts';

const FIXED_LABELS: Record<FixedWord, string> = { sync: 'SYNC', 'frame ID': 'ID', reserved: 'RESERVED' };
/** Smaller cells come from the overview bitmap; there would be too many to draw one by one. */
const LEAST_DETAILED = { side: 10, area: 330 };

const NARROWEST_PIECE = 9;

export function isDetailed({ cellWidth, cellHeight }: View): boolean {
  return (
    Math.min(cellWidth, cellHeight) >= LEAST_DETAILED.side && cellWidth * cellHeight >= LEAST_DETAILED.area
  );
}

export function fixedWordStyle(palette: Palette, fixed: FixedWord): { fill: string; text: string } {
  if (fixed === 'reserved') return { fill: mix(palette.empty, palette.overhead, 0.25), text: palette.text };
  return { fill: mix(palette.overhead, palette.background, fixed === 'sync' ? 0 : 0.14), text: '#ffffff' };
}

/** On whole pixels, with a pixel left clear on the right and below to part it from its neighbours. */
export function bitsRectangle(view: View, cell: Cell, bitOffset: number, bits: number): Rectangle {
  const corner = cornerOf(view, cell);
  const bitWidth = view.cellWidth / view.shape.wordBits;
  const x = Math.round(corner.x + bitOffset * bitWidth);
  const y = Math.round(corner.y);
  return {
    x,
    y,
    width: Math.max(1, Math.round(corner.x + (bitOffset + bits) * bitWidth) - x - 1),
    height: Math.max(1, Math.round(corner.y + view.cellHeight) - y - 1),
  };
}

export function fill(context: CanvasRenderingContext2D, box: Rectangle, colour: string): void {
  context.fillStyle = colour;
  context.fillRect(box.x, box.y, box.width, box.height);
}

/** Draws the cells of one band one by one: each sample as one bar, with its name, and padding left pale. */
export class CellPainter {
  private readonly labels = new LabelBatch();
  private readonly fadedText: string;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly view: View,
    private readonly band: VisibleBand,
    private readonly content: Content,
    private readonly overlay: Overlay,
  ) {
    this.fadedText = mix(content.palette.text, content.palette.background, 0.4);
  }

  paint(): void {
    for (let frame = this.band.fromFrame; frame < this.band.toFrame; frame++) {
      for (let word = this.band.fromWord; word < this.band.toWord; word++) this.paintCell({ word, frame });
    }
    this.labels.draw(this.context);
  }

  private paintCell(cell: Cell): void {
    const { index, palette, styles, removed } = this.content;
    const fixed = fixedWordAt(index.frame, cell.word);
    if (fixed) return this.paintFixed(cell, fixed);
    const pieces = index.piecesAt(cell);
    const { wordBits } = index.frame;
    if (pieces.length === 0) {
      const name = index.fixedNameAt(cell);
      if (name) return this.paintFixed(cell, 'reserved', name);
      fill(this.context, bitsRectangle(this.view, cell, 0, wordBits), palette.empty);
      removed?.index
        .piecesAt(cell)
        .forEach((piece, at, all) =>
          this.paintSample(removed.index, cell, piece, removed.style, all[at + 1]),
        );
    }
    // A word that a longer sample starts in must be drawn piece by piece, or that sample's other words stay blank.
    const startsLongSample = (piece: Piece): boolean =>
      piece.startWord === cell.word && index.placements[piece.placement]!.bits > piece.bits;
    if (pieces.length * NARROWEST_PIECE > this.view.cellWidth && !pieces.some(startsLongSample))
      return this.paintCrowded(cell, pieces);
    pieces.forEach((piece, at) =>
      this.paintSample(index, cell, piece, styles[piece.placement]!, pieces[at + 1]),
    );
  }

  /** As in the overview: the colour of its first parameter that is not faded. Slivers are slow and say nothing. */
  private paintCrowded(cell: Cell, pieces: readonly Piece[]): void {
    const { styles, index, palette } = this.content;
    const shown = pieces.find(({ placement }) => !styles[placement]!.faded) ?? pieces[0]!;
    const style = styles[shown.placement]!;
    const box = bitsRectangle(this.view, cell, 0, index.frame.wordBits);
    fill(this.context, box, style.fill);
    this.labels.add({
      ...box,
      name: `${pieces.length} packed`,
      mark: style.mark,
      colour: style.faded ? this.fadedText : palette.text,
    });
  }

  private paintFixed(cell: Cell, fixed: FixedWord, name = FIXED_LABELS[fixed]): void {
    const { syncWords, wordBits } = this.view.shape;
    if (fixed === 'sync' && cell.word > this.band.fromWord) return;
    const words = fixed === 'sync' ? Math.min(syncWords, this.band.toWord) - cell.word : 1;
    const box = bitsRectangle(this.view, cell, 0, words * wordBits);
    const style = fixedWordStyle(this.content.palette, fixed);
    fill(this.context, box, style.fill);
    this.labels.add({ ...box, name, colour: style.text });
  }

  private paintSample(index: FrameIndex, cell: Cell, piece: Piece, style: CellStyle, next?: Piece): void {
    // A sample of several words is drawn once, from the first of its words that is on screen.
    if (piece.startWord < cell.word && cell.word > this.band.fromWord) return;
    const { palette, captionOf } = this.content;
    const { wordBits } = index.frame;
    const { name, bitOffset, bits } = index.placements[piece.placement]!;
    const end = Math.min(
      (piece.startWord - cell.word) * wordBits + bitOffset + bits,
      (this.band.toWord - cell.word) * wordBits,
    );
    const box = bitsRectangle(this.view, cell, piece.bitOffset, end - piece.bitOffset);
    const padding = this.paddingAfter(index, cell, end, next);
    const room =
      padding > 0 ? bitsRectangle(this.view, cell, piece.bitOffset, end + padding - piece.bitOffset) : box;
    if (room.width > box.width) {
      this.context.globalAlpha = 0.38;
      fill(this.context, room, style.fill);
      this.context.globalAlpha = 1;
    }
    fill(this.context, box, style.fill);
    if (this.overlay.pinned?.has(name)) drawPinFlag(this.context, room, palette.text);
    const colour = style.faded ? this.fadedText : palette.text;
    this.labels.add({ ...room, name, mark: style.mark, caption: () => captionOf(name), colour });
  }

  /** The unused bits after a sample that ends `end` bits from the start of the cell. Its name may run over them. */
  private paddingAfter(index: FrameIndex, cell: Cell, end: number, nextInCell: Piece | undefined): number {
    const { wordBits } = index.frame;
    const used = end % wordBits;
    if (used === 0) return 0;
    const next =
      end < wordBits
        ? nextInCell
        : index.piecesAt({ ...cell, word: cell.word + Math.floor(end / wordBits) })[1];
    return (next?.bitOffset ?? wordBits) - used;
  }
}

export function drawPinFlag(context: CanvasRenderingContext2D, box: Rectangle, colour: string): void {
  const side = Math.min(8, box.width, box.height / 2);
  context.fillStyle = colour;
  context.beginPath();
  context.moveTo(box.x + box.width - side, box.y);
  context.lineTo(box.x + box.width, box.y);
  context.lineTo(box.x + box.width, box.y + side);
  context.fill();
}

/** While cells are too small for names, a word that holds the same in every frame is named down its column. */
export function drawColumnNames(
  context: CanvasRenderingContext2D,
  view: View,
  band: VisibleBand,
  { index, styles, palette, nameLength }: Content,
): void {
  if (view.cellWidth < 10) return;
  const labels = new LabelBatch();
  // Row upon row of clipped names would only be noise.
  const named = index.frame.minorFrames * view.cellHeight >= roomForName(nameLength);
  const end = cornerOf(view, { word: band.fromWord, frame: band.toFrame }).y;
  for (let word = band.fromWord; word < band.toWord; word++) {
    const cell = { word, frame: band.fromFrame };
    const fixed = fixedWordAt(index.frame, word);
    const [piece, ...others] = index.piecesAt(cell);
    const placement = piece && others.length === 0 ? index.placements[piece.placement] : undefined;
    const top = bitsRectangle(view, cell, 0, index.frame.wordBits);
    const y = Math.max(top.y, WORD_RULER_HEIGHT);
    const column = { ...top, y, height: end - y };
    if (column.x < FRAME_RULER_WIDTH - 2) continue;
    if (fixed) {
      const style = fixedWordStyle(palette, fixed);
      fill(context, column, style.fill);
      labels.add({ ...column, name: FIXED_LABELS[fixed], colour: style.text });
    } else if (placement?.frameInterval === 1) {
      const style = styles[piece!.placement]!;
      fill(context, column, style.fill);
      if (!style.faded)
        labels.add({
          ...column,
          name: named ? placement.name : undefined,
          mark: style.mark,
          colour: palette.text,
        });
    }
  }
  labels.draw(context);
}
