import type { LegalPositions } from '@shared/editing/legal-positions.ts';
import { wordsTouched, type Position } from '@shared/editing/position.ts';
import type { Placement } from '@shared/model/map.ts';
import { bitsRectangle, drawPinFlag, fill, isDetailed } from './cells.ts';
import { LabelBatch } from './labels.ts';
import type { Content, Overlay, Rectangle } from './scene.ts';
import type { View, VisibleBand } from './view.ts';

const LEAST_VISIBLE = 4;
const MOST_ENLARGED_POSITIONS = 40;

function firstRepeatFrom(start: number, interval: number, from: number): number {
  return start + Math.max(0, Math.ceil((from - start) / interval)) * interval;
}

function enlarged({ x, y, width, height }: Rectangle, least: number): Rectangle {
  const [dx, dy] = [Math.max(0, least - width), Math.max(0, least - height)];
  return { x: x - (dx >> 1), y: y - (dy >> 1), width: width + dx, height: height + dy };
}

/** Draws what lies over the cells of one band: the selection, a move under way and the keyboard's cursor. */
export class HighlightPainter {
  private readonly detailed: boolean;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly view: View,
    private readonly band: VisibleBand,
    private readonly content: Content,
  ) {
    this.detailed = isDetailed(view);
  }

  standouts(indexes: readonly number[]): void {
    if (Math.min(this.view.cellWidth, this.view.cellHeight) > 2 * LEAST_VISIBLE) return;
    const { index, styles, palette } = this.content;
    for (const at of indexes) {
      const placement = index.placements[at]!;
      if (placement.frameInterval === 1) continue;
      for (const box of this.samplesOf([placement], 2 * LEAST_VISIBLE)) {
        fill(this.context, box, styles[at]!.fill);
        this.stroke(box, palette.rulerText, 1);
      }
    }
  }

  selection({ selected = [], pinned }: Overlay): void {
    const { palette, captionOf, index, styles } = this.content;
    const labels = new LabelBatch();
    for (const placement of selected) {
      const { name } = placement;
      const mark = styles[index.placements.indexOf(placement)]?.mark;
      const boxes = this.samplesOf([placement], placement.frameInterval > 1 ? LEAST_VISIBLE : 1);
      for (const box of boxes) {
        fill(this.context, box, palette.accent);
        // A few specks in a large frame are easily missed.
        if (boxes.length <= 16 && Math.max(box.width, box.height) < 10) {
          this.stroke(enlarged(box, 16), palette.accent, 1.5);
        }
        if (this.detailed && pinned?.has(name)) drawPinFlag(this.context, box, palette.onAccent);
        labels.add({ ...box, name, mark, caption: () => captionOf(name), colour: palette.onAccent });
      }
    }
    labels.draw(this.context);
  }

  outlines(placements: readonly Placement[]): void {
    this.context.setLineDash([4, 3]);
    for (const box of this.samplesOf(placements, 2 * LEAST_VISIBLE)) {
      this.stroke(box, this.content.palette.accent, 2);
    }
    this.context.setLineDash([]);
  }

  /** A ring in each word in which the block can start, so that the green is not the only sign. */
  legalPositions(legal: LegalPositions): void {
    const { palette, index } = this.content;
    const rings = new LabelBatch();
    for (let frame = this.band.fromFrame; frame < this.band.toFrame; frame++) {
      for (let word = this.band.fromWord; word < this.band.toWord; word++) {
        if (!legal.startsIn(word, frame)) continue;
        const from = legal.bitOffsetsIn({ word, frame })[0]!;
        const taken = index.piecesAt({ word, frame }).find((piece) => piece.bitOffset > from);
        const box = bitsRectangle(
          this.view,
          { word, frame },
          from,
          (taken?.bitOffset ?? index.frame.wordBits) - from,
        );
        fill(this.context, box, palette.legalFill);
        rings.add({ ...box, name: 'free', mark: '○', colour: palette.text });
      }
    }
    rings.draw(this.context);
  }

  /** In the overview a lone free cell may be under a pixel wide, so a few of them are drawn larger than life. */
  fewLegalPositions(legal: LegalPositions, lead: Placement): void {
    const placements = legal
      .firstInEachWord(MOST_ENLARGED_POSITIONS)
      ?.map((position) => ({ ...lead, ...position }));
    for (const box of this.samplesOf(placements ?? [], LEAST_VISIBLE + 1))
      fill(this.context, box, this.content.palette.legal);
  }

  ghost({ placements, accepted }: NonNullable<Overlay['ghost']>): void {
    const { context } = this;
    const colour = accepted ? this.content.palette.accent : this.content.palette.refused;
    for (const box of this.samplesOf(placements, 2 * LEAST_VISIBLE)) {
      context.globalAlpha = accepted ? 0.12 : 0.3;
      fill(context, box, colour);
      context.globalAlpha = 1;
      context.setLineDash(accepted ? [] : [3, 2]);
      this.stroke(box, colour, 2);
    }
    context.setLineDash([]);
  }

  cursor(position: Position): void {
    if (position.word < this.band.fromWord || position.word >= this.band.toWord) return;
    const { index, palette } = this.content;
    const piece = index.piecesAt(position).length > 1 ? index.pieceNear(position) : undefined;
    const bits = bitsRectangle(
      this.view,
      position,
      piece?.bitOffset ?? 0,
      piece?.bits ?? index.frame.wordBits,
    );
    const box = enlarged(bits, 10);
    this.stroke(box, palette.background, 3);
    this.stroke(
      { x: box.x - 1, y: box.y - 1, width: box.width + 2, height: box.height + 2 },
      palette.text,
      2,
    );
  }

  private stroke({ x, y, width, height }: Rectangle, colour: string, thickness: number): void {
    this.context.strokeStyle = colour;
    this.context.lineWidth = thickness;
    this.context.strokeRect(x + thickness / 2, y + thickness / 2, width - thickness, height - thickness);
  }

  /** The samples on screen. In the overview a column is one rectangle, which keeps their number small. */
  private samplesOf(placements: readonly Placement[], least: number): Rectangle[] {
    const { view, band } = this;
    const { wordBits } = view.shape;
    const boxes: Rectangle[] = [];
    for (const placement of placements) {
      const { wordInterval, frameInterval } = placement;
      const words = wordsTouched(view.shape, placement);
      const asColumn = !this.detailed && frameInterval === 1;
      const firstFrame = firstRepeatFrom(placement.frame, frameInterval, band.fromFrame);
      const firstWord = firstRepeatFrom(placement.word, wordInterval, band.fromWord - words + 1);
      for (let start = firstWord; start < band.toWord; start += wordInterval) {
        const word = Math.max(start, band.fromWord);
        const [from, to] = this.bitsShown(placement, start, word);
        const bits = Math.min(to, (band.toWord - word) * wordBits) - from;
        for (let frame = firstFrame; frame < band.toFrame; frame += asColumn ? band.toFrame : frameInterval) {
          const box = bitsRectangle(view, { word, frame }, from, bits);
          if (asColumn) box.height = Math.round((band.toFrame - frame) * view.cellHeight) - 1;
          boxes.push(enlarged(box, least));
        }
      }
    }
    return boxes;
  }

  /** From the start of `word`. A sample that has its last word to itself is shown with its padding. */
  private bitsShown(placement: Placement, start: number, word: number): [number, number] {
    const { index } = this.content;
    const { wordBits, minorFrameWords } = index.frame;
    const words = wordsTouched(index.frame, placement);
    const last = { word: Math.min(placement.word + words, minorFrameWords) - 1, frame: placement.frame };
    const alone = placement.bitOffset === 0 && index.piecesAt(last).every((piece) => piece.bitOffset === 0);
    const end = alone ? words * wordBits : placement.bitOffset + placement.bits;
    return [word === start ? placement.bitOffset : 0, end - (word - start) * wordBits];
  }
}
