import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import type { ComponentProps, ReactElement } from 'react';
import type { Position } from '@shared/editing/position.ts';
import { Gestures, type FrameEvents } from '../canvas/gestures.ts';
import type { Overlay } from '../canvas/scene.ts';
import type { FrameSurface } from '../canvas/surface.ts';
import type { Point } from '../canvas/view.ts';
import type { FrameModel } from '../model/use-frame-model.ts';
import { describeCell } from './describe-cell.ts';
import classes from './grid.module.css';

interface FrameCanvasProps extends ComponentProps<'canvas'> {
  surface: FrameSurface;
  model: FrameModel;
  overlay: Overlay;
  events?: FrameEvents;
  /** Part of a page that scrolls, which then keeps the plain wheel and vertical swipes. */
  embedded?: boolean;
  /** The CSS cursor over a cell. */
  cursorAt?: (position: Position) => string | undefined;
}

interface Hover {
  position: Position;
  /** In the window. */
  point: Point;
}

const CARD = { width: 280, height: 130, offset: 14 };

function HoverCard({ model, position, point: { x, y } }: Hover & { model: FrameModel }): ReactElement {
  const { place, holds, details, row } = describeCell(model, position);
  const flip = (at: number, room: number, limit: number): string =>
    at + room > limit ? `calc(-100% - ${CARD.offset}px)` : `${CARD.offset}px`;
  const translate = `${flip(x, CARD.width, innerWidth)} ${flip(y, CARD.height, innerHeight)}`;
  return (
    <div role="tooltip" className={classes.hoverCard} style={{ left: x, top: y, translate }}>
      <strong>{holds}</strong>
      {row?.parameter?.description && <p>{row.parameter.description}</p>}
      {[place, ...details].map((line) => (
        <div key={line}>{line}</div>
      ))}
    </div>
  );
}

export function FrameCanvas(props: FrameCanvasProps): ReactElement {
  const { surface, model, overlay, events, embedded = false, cursorAt, ...canvasProps } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [hover, setHover] = useState<Hover>();
  const latestEvents = useEffectEvent((): FrameEvents => ({
    ...events,
    onHover: (position, point) => {
      setHover(position && point && { position, point });
      events?.onHover?.(position);
    },
  }));

  useLayoutEffect(() => surface.show(model.content, overlay), [surface, model.content, overlay]);
  useEffect(() => {
    const gestures = new Gestures(canvas.current!, surface, () => latestEvents(), !embedded);
    const detach = surface.attach(canvas.current!);
    return () => {
      gestures.dispose();
      detach();
    };
  }, [surface, embedded]);

  const { minorFrameWords, minorFrames } = model.planned.map;
  // A new solve can change the frame under a resting pointer.
  const hovering = hover && hover.position.word < minorFrameWords && hover.position.frame < minorFrames;
  return (
    <div className={classes.canvasBox}>
      <canvas
        {...canvasProps}
        ref={canvas}
        className={classes.canvas}
        style={{ touchAction: embedded ? 'pan-y' : 'none', cursor: hover && cursorAt?.(hover.position) }}
      />
      {hovering && !overlay.ghost && <HoverCard model={model} {...hover} />}
    </div>
  );
}
