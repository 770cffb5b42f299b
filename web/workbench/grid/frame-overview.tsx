import { useEffect, useRef, useSyncExternalStore, type PointerEvent, type ReactElement } from 'react';
import { overviewOf } from '../canvas/draw.ts';
import type { Content } from '../canvas/scene.ts';
import type { FrameSurface } from '../canvas/surface.ts';
import { shownParts } from '../canvas/view.ts';
import classes from './grid.module.css';

/** A frame of no more than this is all on screen with its names, in any usual window. */
const SMALL = { words: 8, frames: 12 };

const percent = (share: number): string => `${100 * share}%`;

function Window({ surface }: { surface: FrameSurface }): ReactElement[] | undefined {
  const view = useSyncExternalStore(surface.watchView, surface.currentView);
  return (
    view &&
    shownParts(view).map(({ x, y, width, height }, at) => (
      <div
        key={at}
        style={{ left: percent(x), top: percent(y), width: percent(width), height: percent(height) }}
      />
    ))
  );
}

/** The whole major frame in a strip, with the part that is on screen marked. Pointing at it goes there. */
export function FrameOverview({
  surface,
  content,
}: {
  surface: FrameSurface;
  content: Content;
}): ReactElement | null {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { minorFrameWords: words, minorFrames: frames } = content.index.frame;
  useEffect(() => canvas.current?.getContext('2d')!.drawImage(overviewOf(content), 0, 0), [content]);
  if (words <= SMALL.words && frames <= SMALL.frames) return null;

  function goThere({ currentTarget, pointerId, clientX, clientY, type }: PointerEvent<HTMLElement>): void {
    if (type === 'pointerdown') currentTarget.setPointerCapture(pointerId);
    else if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const within = (share: number, count: number): number =>
      Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    surface.goTo({
      word: within((clientX - left) / width, words),
      frame: within((clientY - top) / height, frames),
    });
  }

  return (
    <div
      role="img"
      aria-label="Overview of the whole frame"
      title="The whole major frame. Click or drag to go there."
      className={classes.overview}
      onPointerDown={goThere}
      onPointerMove={goThere}
    >
      <canvas ref={canvas} width={words} height={frames} />
      <Window surface={surface} />
    </div>
  );
}
