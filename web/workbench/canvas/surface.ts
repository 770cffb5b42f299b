import type { Cell, Position } from '@shared/editing/position.ts';

import type { FrameShape, Placement } from '@shared/model/map.ts';
import { drawFrame } from './draw.ts';
import type { Content, Overlay } from './scene.ts';
import { roomForName } from './labels.ts';
import {
  bandCount,
  centredOn,
  contentSize,
  readableView,
  sameGrid,
  jumpedTo,
  panned,
  positionAt,
  resized,
  revealing,
  wholeFrame,
  zoomed,
} from './view.ts';
import type { Point, Size, View } from './view.ts';

const GLIDE_MILLISECONDS = 180;

function between(from: View, to: View, share: number): View {
  const at = (key: 'cellWidth' | 'cellHeight' | 'left' | 'top'): number =>
    from[key] + (to[key] - from[key]) * share;
  return {
    ...to,
    cellWidth: at('cellWidth'),
    cellHeight: at('cellHeight'),
    left: at('left'),
    top: at('top'),
  };
}

type LayOut = (shape: FrameShape, size: Size, mayWrap: boolean) => View;

/** Owns the canvas and the view of it. Panning and zooming happen here, without a render of React. */
export class FrameSurface {
  private view?: View;
  private scene?: { content: Content; overlay: Overlay };
  private size?: Size;
  /** How to lay the frame out afresh when the canvas changes size, until the user picks a view of their own. */
  private layOut?: LayOut;
  private mayWrap = true;
  private onLayOut?: () => void;
  private glide?: { from: View; startedAt: number };
  /** Asked for before the canvas had a size, as when the address names a parameter. */
  private deferred?: (view: View) => View;
  private pendingFrame = 0;
  private canvas?: HTMLCanvasElement;
  private onView?: () => void;
  private readonly readable: LayOut = (shape, size, mayWrap) =>
    readableView(shape, size, roomForName(this.scene!.content.nameLength), mayWrap);
  private readonly opening: LayOut;

  constructor(opensOn: 'names' | 'whole frame' = 'names') {
    this.layOut = this.opening = opensOn === 'names' ? this.readable : wholeFrame;
  }

  /** Returns the function that lets go of the canvas again. */
  attach(canvas: HTMLCanvasElement): () => void {
    this.canvas = canvas;
    const observer = new ResizeObserver(([entry]) => this.resize(entry!.contentRect));
    observer.observe(canvas);
    return () => {
      observer.disconnect();
      this.canvas = undefined;
    };
  }

  focus(): void {
    this.canvas?.focus({ preventScroll: true });
  }

  show(content: Content, overlay: Overlay): void {
    const shape = content.index.frame;
    this.scene = { content, overlay };
    if (this.size && !(this.view && sameGrid(this.view.shape, shape))) {
      this.layOut = this.opening;
      this.glide = undefined;
      this.view = this.opening(shape, this.size, this.mayWrap);
      this.onLayOut?.();
    }
    this.requestDraw();
  }

  positionAt(point: Point): Position | undefined {
    return this.view && positionAt(this.view, point);
  }

  pan(dx: number, dy: number): void {
    this.change((view) => panned(view, dx, dy));
  }

  /** Follows a wheel or a pinch at once. */
  zoomAt(factor: number, anchor: Point): void {
    this.change((view) => zoomed(view, factor, anchor));
  }

  /** One step, about a point, or else about the cursor or the middle of the canvas. */
  zoomStep(factor: number, anchor?: Point): void {
    this.change((view) => {
      const next = zoomed(view, factor, anchor ?? { x: view.width / 2, y: view.height / 2 });
      const cursor = anchor ? undefined : this.scene?.overlay.cursor;
      return cursor ? revealing(next, cursor) : next;
    }, true);
  }

  fit(): void {
    this.change(
      (view) => wholeFrame(view.shape, { width: view.width, height: view.height }, this.mayWrap),
      true,
    );
    this.layOut = wholeFrame;
    this.onLayOut?.();
  }

  /** `needless` where the frame is best shown in one piece anyway. For `useSyncExternalStore`. */
  readonly wrapping = (): 'on' | 'off' | 'needless' => {
    if (!this.view || !this.size) return 'needless';
    if (bandCount(this.view) > 1) return 'on';
    return !this.mayWrap && bandCount(wholeFrame(this.view.shape, this.size)) > 1 ? 'off' : 'needless';
  };

  readonly watchWrapping = (listener: () => void): (() => void) => {
    this.onLayOut = listener;
    return () => (this.onLayOut = undefined);
  };

  readonly currentView = (): View | undefined => this.view;

  /** The listener hears of each picture that is drawn. */
  readonly watchView = (listener: () => void): (() => void) => {
    this.onView = listener;
    return () => (this.onView = undefined);
  };

  toggleWrapping(): void {
    this.mayWrap = !this.mayWrap;
    this.fit();
  }

  /** Centres the cell. From the whole frame, that also zooms in on its names. */
  goTo(cell: Cell): void {
    this.change((view) => {
      const { width, height } = contentSize(view);
      const isWhole = width < view.width + 1 && height < view.height + 1;
      return centredOn(isWhole ? this.readable(view.shape, this.size!, this.mayWrap) : view, cell);
    });
  }

  reveal(cell: Cell): void {
    this.change((view) => revealing(view, cell));
  }

  /** `bits` is how much of its word the sample has to itself. */
  jumpTo({ name, ...cell }: Placement, bits: number): void {
    const nameWidth = roomForName(Math.max(name.length, this.scene?.content.nameLength ?? 0));
    this.change((view) => jumpedTo(view, cell, bits, nameWidth), true);
  }

  private change(next: (view: View) => View, glide = false): void {
    const from = this.view;
    if (!from) return void (this.deferred = next);
    const to = next(from);
    if (
      to.bandWords === from.bandWords &&
      to.scale === from.scale &&
      to.left === from.left &&
      to.top === from.top
    )
      return;
    const animated =
      glide && to.bandWords === from.bandWords && !matchMedia('(prefers-reduced-motion)').matches;
    this.glide = animated ? { from, startedAt: performance.now() } : undefined;
    this.layOut = undefined;
    this.view = to;
    if (to.bandWords !== from.bandWords) this.onLayOut?.();
    this.requestDraw();
  }

  private resize({ width, height }: Size): void {
    if (!this.canvas || width === 0 || height === 0) return;
    this.size = { width, height };
    this.canvas.width = Math.round(width * devicePixelRatio);
    this.canvas.height = Math.round(height * devicePixelRatio);
    if (!this.scene) return;
    const shape = this.scene.content.index.frame;
    this.view =
      this.view && !this.layOut
        ? resized(this.view, this.size)
        : (this.layOut ?? this.opening)(shape, this.size, this.mayWrap);
    this.onLayOut?.();
    if (this.deferred) this.change(this.deferred);
    this.deferred = undefined;
    // Setting the size has wiped the canvas, and waiting for the next frame would flicker.
    this.draw();
  }

  private requestDraw(): void {
    this.pendingFrame ||= requestAnimationFrame(() => {
      this.pendingFrame = 0;
      this.draw();
    });
  }

  private draw(): void {
    if (!this.canvas || !this.view || !this.scene) return;
    const elapsed = this.glide ? (performance.now() - this.glide.startedAt) / GLIDE_MILLISECONDS : 1;
    const view =
      this.glide && elapsed < 1 ? between(this.glide.from, this.view, 1 - (1 - elapsed) ** 3) : this.view;
    const context = this.canvas.getContext('2d')!;
    context.setTransform(this.canvas.width / view.width, 0, 0, this.canvas.height / view.height, 0, 0);
    drawFrame(context, view, this.scene.content, this.scene.overlay);
    this.onView?.();
    if (elapsed < 1) this.requestDraw();
  }
}
