import type { DataCycleMap } from '../model/map.ts';
import { formatCount, formatNumber } from '../model/number-text.ts';
import type { PlotPoint, TimeSpan } from './values/plot.ts';
import type { MeasurementReport } from './values/tally.ts';

export interface CheckOptions {
  /** Absent means the recording's own setup record. */
  map?: DataCycleMap;
  /** Absent means every PCM channel or, with a map, those that the setup record gives the map's frame. */
  channel?: number;
  /** Reads this measurement alone, and gives it against time. */
  plot?: TimeSpan & { name: string };
}

export type PcmMode = 'throughput' | 'packed' | 'unpacked';

export interface ChannelReport {
  channel: number;
  /** As the setup record names it. */
  link?: string;
  mode?: PcmMode;
  minorFrames: number;
  /** As measured from the time stamps. */
  bitRate?: number;
  /** When the first and the last minor frame start, in seconds from the start of the recording. */
  from?: number;
  to?: number;
  /** The time of day of the first minor frame. */
  startTime?: string;
  faults: string[];
  /** What could not be checked, or was assumed. */
  warnings: string[];
  measurements: MeasurementReport[];
  plot?: PlotPoint[];
}

/** Plain JSON. */
export interface RecordingReport {
  /** No channel has a fault. */
  passed: boolean;
  against: 'map' | 'setup record';
  bytes: number;
  packets: number;
  channels: ChannelReport[];
  /** On the file, and on the channels that were not checked. */
  warnings: string[];
  /** What a pass does not prove. */
  notProved: string;
}

export const NOT_PROVED =
  'A pass shows that the frames have the declared rate, length, sync and count. It does not prove that each word ' +
  'holds the measurement that is declared for it: PCM carries no names, so two swapped inputs, or another map ' +
  'with the same frame, would pass. Nor does it prove a calibration, or that no data bit was wrong on its way ' +
  'to the recorder.';

/** "884 minor frames over 0.045 s at 10,000,000 bit/s, packed, link MAIN" */
export function describeChannel(
  channel: Omit<ChannelReport, 'faults' | 'warnings' | 'measurements'>,
): string {
  const { minorFrames, from, to, startTime, bitRate, mode, link } = channel;
  const frames = [
    formatCount(minorFrames, 'minor frame'),
    minorFrames > 1 && `over ${formatNumber(to! - from!, 3)} s`,
    startTime && `from ${startTime}`,
  ];
  const parts = [
    frames.filter(Boolean).join(' '),
    bitRate && `${formatNumber(bitRate)} bit/s`,
    mode,
    link && `link ${link}`,
  ];
  return parts.filter(Boolean).join(', ');
}

export function verdictOf({ passed, against, channels }: RecordingReport): string {
  if (passed)
    return `The recording passes: no fault in ${formatCount(channels.length, 'channel')}, checked against the ${against}.`;
  const faulty = channels.filter(({ faults }) => faults.length > 0).map(({ channel }) => channel);
  return `The recording fails against the ${against}, in channel${faulty.length > 1 ? 's' : ''} ${faulty.join(', ')}.`;
}
