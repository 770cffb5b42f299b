import { useEffect, useState, type ReactElement } from 'react';
import { formatTime } from './format.ts';

const MINUTE = 60_000;

function describe(time: string, now: number): string {
  const minutes = Math.floor((now - Date.parse(time)) / MINUTE);
  if (minutes < -1 || minutes >= 24 * 60) return formatTime(time);
  if (minutes < 1) return 'just now';
  return minutes < 60 ? `${minutes} min ago` : `${Math.floor(minutes / 60)} h ago`;
}

/** "5 min ago" within the last day, and the date and time otherwise. */
export function Time({ value }: { value: string }): ReactElement {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), MINUTE);
    return () => clearInterval(timer);
  }, []);
  return (
    <time dateTime={value} title={formatTime(value)} style={{ whiteSpace: 'nowrap' }}>
      {describe(value, now)}
    </time>
  );
}
