import type { Position } from '@shared/editing/position.ts';
import type { FrameSurface } from './surface.ts';
import type { Point } from './view.ts';

/** A press that strays no further than this is a click or a tap. */
const SLOP = { mouse: 4, touch: 10 };
const WHEEL_LINE = 16;
const EDGE_SCROLL = 14;

export interface FrameEvents {
  onHover?: (position: Position | undefined, pointInWindow?: Point) => void;
  onTap?: (position: Position) => void;
  /** A drag has begun here. Returning true takes it; otherwise it pans. */
  onGrab?: (position: Position) => boolean;
  onDrag?: (position: Position) => void;
  /** `landed` is false when the drag ended outside the frame or was interrupted. */
  onDrop?: (landed: boolean) => void;
}

/** Turns mouse, pen, touch and wheel input into panning, zooming and the frame's own events. */
export class Gestures {
  private readonly pointers = new Map<number, Point>();
  private pressedAt: Point = { x: 0, y: 0 };
  private mode: 'pressed' | 'panning' | 'dragging' = 'pressed';
  private readonly listening = new AbortController();

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly surface: FrameSurface,
    private readonly events: () => FrameEvents,
    /** A frame that is part of a scrolling page leaves the plain wheel to the page. */
    private readonly wheelPans: boolean,
  ) {
    const options = { signal: this.listening.signal, passive: false };
    canvas.addEventListener('pointerdown', (event) => this.press(event), options);
    canvas.addEventListener('pointermove', (event) => this.move(event), options);
    canvas.addEventListener('pointerup', (event) => this.release(event, true), options);
    canvas.addEventListener('pointercancel', (event) => this.release(event, false), options);
    canvas.addEventListener('pointerleave', () => events().onHover?.(undefined), options);
    canvas.addEventListener('dblclick', (event) => surface.zoomStep(2.5, this.pointOf(event)), options);
    canvas.addEventListener('wheel', (event) => this.wheel(event), options);
  }

  dispose(): void {
    this.listening.abort();
  }

  private pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  private press(event: PointerEvent): void {
    if (event.button > 1) return;
    this.canvas.setPointerCapture(event.pointerId);
    this.pressedAt = this.pointOf(event);
    this.pointers.set(event.pointerId, this.pressedAt);
    this.mode = this.pointers.size > 1 || event.button === 1 ? 'panning' : 'pressed';
  }

  private move(event: PointerEvent): void {
    const point = this.pointOf(event);
    const last = this.pointers.get(event.pointerId);
    if (!last) return this.hover(event);
    if (this.mode === 'pressed' && !this.beginDrag(point, event.pointerType === 'touch')) return;
    this.pointers.set(event.pointerId, point);
    const other = [...this.pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) this.pinch(last, point, other);
    else if (this.mode === 'dragging') this.drag(point);
    else this.surface.pan(last.x - point.x, last.y - point.y);
  }

  /** A finger always pans, so that a reviewer on a tablet cannot move a parameter by accident. */
  private beginDrag(point: Point, touch: boolean): boolean {
    const strayed = Math.hypot(point.x - this.pressedAt.x, point.y - this.pressedAt.y);
    if (strayed <= SLOP[touch ? 'touch' : 'mouse']) return false;
    const grabbed = touch ? undefined : this.surface.positionAt(this.pressedAt);
    this.mode = grabbed && this.events().onGrab?.(grabbed) ? 'dragging' : 'panning';
    this.events().onHover?.(undefined);
    return true;
  }

  private drag(point: Point): void {
    const outside = (at: number, length: number): number => (at < 0 ? -1 : Number(at > length)) * EDGE_SCROLL;
    this.surface.pan(outside(point.x, this.canvas.clientWidth), outside(point.y, this.canvas.clientHeight));
    const position = this.surface.positionAt(point);
    if (position) this.events().onDrag?.(position);
  }

  private pinch(from: Point, to: Point, other: Point): void {
    const spread = (point: Point): number => Math.max(1, Math.hypot(point.x - other.x, point.y - other.y));
    this.surface.zoomAt(spread(to) / spread(from), { x: (from.x + other.x) / 2, y: (from.y + other.y) / 2 });
    this.surface.pan((from.x - to.x) / 2, (from.y - to.y) / 2);
  }

  private release(event: PointerEvent, completed: boolean): void {
    if (!this.pointers.delete(event.pointerId)) return;
    const position = completed ? this.surface.positionAt(this.pointOf(event)) : undefined;
    if (this.mode === 'dragging') this.events().onDrop?.(position !== undefined);
    else if (this.mode === 'pressed' && position) this.events().onTap?.(position);
    this.mode = 'panning';
  }

  private wheel(event: WheelEvent): void {
    // A trackpad reports a pinch as a wheel with Ctrl held.
    const zooms = event.ctrlKey || event.metaKey;
    if (!zooms && !this.wheelPans) return;
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE;
    const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
    const point = this.pointOf(event);
    if (zooms) this.surface.zoomAt(Math.exp(-Math.max(-25, Math.min(25, dy)) / 100), point);
    else if (event.shiftKey && dx === 0) this.surface.pan(dy, 0);
    else this.surface.pan(dx, dy);
    this.hover(event);
  }

  private hover(event: MouseEvent): void {
    this.events().onHover?.(this.surface.positionAt(this.pointOf(event)), {
      x: event.clientX,
      y: event.clientY,
    });
  }
}
