import { CellPainter, drawColumnNames, fill, isDetailed } from './cells.ts';
import { HighlightPainter } from './highlights.ts';
import { drawBitmap, drawGrid, paintLegalPositions, paintOverview } from './overview.ts';
import { drawFrameRuler, drawScrollPosition, drawWordRuler } from './rulers.ts';
import type { Content, Overlay } from './scene.ts';
import { visibleBands, type View, type VisibleBand } from './view.ts';

const bitmaps = new WeakMap<object, HTMLCanvasElement>();

function bitmapOf(source: object, paint: () => HTMLCanvasElement): HTMLCanvasElement {
  if (!bitmaps.has(source)) bitmaps.set(source, paint());
  return bitmaps.get(source)!;
}

export function overviewOf(content: Content): HTMLCanvasElement {
  return bitmapOf(content, () => paintOverview(content));
}

function drawCells(
  context: CanvasRenderingContext2D,
  view: View,
  band: VisibleBand,
  content: Content,
  overlay: Overlay,
): void {
  if (isDetailed(view)) return new CellPainter(context, view, band, content, overlay).paint();
  drawBitmap(context, view, band, overviewOf(content));
  drawGrid(context, view, band, content.palette.background);
  drawColumnNames(context, view, band, content);
}

function drawOverlay(
  context: CanvasRenderingContext2D,
  view: View,
  band: VisibleBand,
  content: Content,
  overlay: Overlay,
): void {
  const { standouts, outlined, legal, ghost, cursor } = overlay;
  const painter = new HighlightPainter(context, view, band, content);
  if (standouts) painter.standouts(standouts);
  if (legal && isDetailed(view)) painter.legalPositions(legal);
  else if (legal)
    drawBitmap(
      context,
      view,
      band,
      bitmapOf(legal, () => paintLegalPositions(content, legal)),
    );
  if (legal && ghost && !isDetailed(view)) painter.fewLegalPositions(legal, ghost.placements[0]!);
  painter.selection(overlay);
  if (outlined) painter.outlines(outlined);
  if (ghost) painter.ghost(ghost);
  else if (cursor) painter.cursor(cursor);
}

/** Draws one picture of the frame. Its cost follows the size of the canvas, not of the frame. */
export function drawFrame(
  context: CanvasRenderingContext2D,
  view: View,
  content: Content,
  overlay: Overlay,
): void {
  const { palette } = content;
  const canvas = { x: 0, y: 0, width: view.width, height: view.height };
  const bands = visibleBands(view);
  fill(context, canvas, palette.background);
  for (const band of bands) drawCells(context, view, band, content, overlay);
  if (overlay.legal) {
    context.globalAlpha = 0.45;
    fill(context, canvas, palette.background);
    context.globalAlpha = 1;
  }
  for (const band of bands) drawOverlay(context, view, band, content, overlay);
  context.save();
  for (const band of bands) drawFrameRuler(context, view, band, palette, overlay);
  for (const band of bands) drawWordRuler(context, view, band, palette, overlay);
  context.restore();
  drawScrollPosition(context, view, palette);
}
