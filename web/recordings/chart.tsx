import { useState, type PointerEvent, type ReactElement } from 'react';
import type { PlotPoint, TimeSpan } from '@shared/recording/values/plot.ts';

const [WIDTH, HEIGHT] = [900, 260];
const [LEFT, RIGHT, TOP, BOTTOM] = [76, WIDTH - 24, 10, HEIGHT - 26];
const SHORTEST_DRAG = 6;
const MOST_DOTS = 150;
/** A step this many times the usual one is a gap in the data, and is not drawn over. */
const GAP = 8;

interface Axis {
  place: (value: number) => number;
  value: (place: number) => number;
  ticks: number[];
}

/** With ticks at 1, 2 or 5 times a power of ten. */
function axisOf(values: number[], start: number, end: number): Axis {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const room = most > least ? 0 : Math.abs(most) / 10 || 1;
  const [low, span] = [least - room, most - least + 2 * room];
  const power = 10 ** Math.floor(Math.log10(span / 7));
  const step = [1, 2, 5, 10].map((times) => times * power).find((each) => span / each <= 7)!;
  const ticks = Array.from({ length: 8 }, (_, index) =>
    Number(((Math.ceil(low / step) + index) * step).toPrecision(12)),
  );
  return {
    place: (value) => start + ((value - low) / span) * (end - start),
    value: (place) => low + ((place - start) / (end - start)) * span,
    ticks: [...new Set(ticks)].filter((tick) => tick <= low + span),
  };
}

function pathOf(points: PlotPoint[], time: Axis, level: Axis): string {
  const steps = points.slice(1).map(([seconds], at) => seconds - points[at]![0]);
  const usual = steps.toSorted((a, b) => a - b)[Math.floor(0.9 * steps.length)] ?? 0;
  return points
    .map(([seconds, lowest, highest], at) => {
      const start = at === 0 || steps[at - 1]! > GAP * usual ? 'M' : 'L';
      return `${start}${time.place(seconds).toFixed(1)} ${level.place(lowest).toFixed(1)}V${level.place(highest).toFixed(1)}`;
    })
    .join('');
}

const tickText = (tick: number): string => (String(tick).length > 10 ? tick.toPrecision(5) : String(tick));

interface ChartProps {
  label: string;
  /** At least one. */
  points: PlotPoint[];
  onZoom: (span: TimeSpan) => void;
}

/** Each column is drawn from its lowest sample to its highest. Dragging across it picks a span of time. */
export function Chart({ label, points, onZoom }: ChartProps): ReactElement {
  const [drag, setDrag] = useState<[number, number]>();
  const time = axisOf(
    points.map(([seconds]) => seconds),
    LEFT,
    RIGHT,
  );
  const level = axisOf(
    points.flatMap(([, ...values]) => values),
    BOTTOM,
    TOP,
  );
  const placeOf = ({ clientX, currentTarget }: PointerEvent): number => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return Math.max(LEFT, Math.min(RIGHT, ((clientX - left) / width) * WIDTH));
  };

  function endDrag(): void {
    setDrag(undefined);
    if (!drag || Math.abs(drag[1] - drag[0]) < SHORTEST_DRAG) return;
    const [from, to] = [Math.min(...drag), Math.max(...drag)].map((place) =>
      Number(time.value(place).toFixed(6)),
    );
    onZoom({ from, to });
  }

  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      fontSize={12}
      style={{ width: '100%', cursor: 'col-resize', userSelect: 'none', touchAction: 'pan-y' }}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag([placeOf(event), placeOf(event)]);
      }}
      onPointerMove={(event) => drag && setDrag([drag[0], placeOf(event)])}
      onPointerUp={endDrag}
      onPointerCancel={() => setDrag(undefined)}
    >
      <g stroke="var(--hairline)">
        {level.ticks.map((tick) => (
          <path key={tick} d={`M${LEFT} ${level.place(tick)}H${RIGHT}`} />
        ))}
        {time.ticks.map((tick) => (
          <path key={`at ${tick}`} d={`M${time.place(tick)} ${TOP}V${BOTTOM}`} />
        ))}
      </g>
      <g fill="var(--mantine-color-dimmed)">
        {level.ticks.map((tick) => (
          <text key={tick} x={LEFT - 6} y={level.place(tick) + 4} textAnchor="end">
            {tickText(tick)}
          </text>
        ))}
        {time.ticks.map((tick) => (
          <text key={`at ${tick}`} x={time.place(tick)} y={HEIGHT - 8} textAnchor="middle">
            {tick} s
          </text>
        ))}
      </g>
      <g color="var(--mantine-color-anchor)" fill="currentColor">
        <path
          d={pathOf(points, time, level)}
          fill="none"
          stroke="currentColor"
          strokeLinecap="round"
          strokeLinejoin="round"
        />
        {points.length <= MOST_DOTS &&
          points.map(([seconds, lowest], at) => (
            <circle key={at} cx={time.place(seconds)} cy={level.place(lowest)} r={2} />
          ))}
        {drag && (
          <rect
            x={Math.min(...drag)}
            y={TOP}
            width={Math.abs(drag[1] - drag[0])}
            height={BOTTOM - TOP}
            opacity={0.15}
          />
        )}
      </g>
    </svg>
  );
}
