import type { Packet } from '../formats/chapter10/packet-reader.ts';
import { FLAGS, PCM_BITS } from '../formats/chapter10/packet.ts';
import type { Clock } from './clock.ts';
import { frameDifferences, measurementDifferences } from './declared/differences.ts';
import type { Layout } from './declared/layout.ts';
import type { Declaration } from './declared/setup.ts';
import { Decommutator, type Reading } from './decommutator.ts';
import { Findings } from './frames/findings.ts';
import type { ChannelReport, CheckOptions, PcmMode } from './report.ts';
import { Plot } from './values/plot.ts';
import type { MeasurementReport } from './values/tally.ts';

const MODES: Record<number, PcmMode> = {
  [PCM_BITS.throughput]: 'throughput',
  [PCM_BITS.packed]: 'packed',
  [PCM_BITS.unpacked]: 'unpacked',
};
const MODE_BITS = PCM_BITS.throughput | PCM_BITS.packed | PCM_BITS.unpacked;
const FORM_BITS = MODE_BITS | PCM_BITS.alignedTo32 | PCM_BITS.frameHeaders;
const MOST_DIFFERENCES = 5000;
const MOST_READINGS = 100;
const MOST_SENTENCES = 200;

/** One measurement over two stretches of a recording. */
function together(early: MeasurementReport, late: MeasurementReport): MeasurementReport {
  if (early.samples === 0 || late.samples === 0) return early.samples > 0 ? early : late;
  const values = [early.lowest, early.highest, late.lowest, late.highest].filter(
    (value) => value !== undefined,
  );
  const isSteady = (remark: string): boolean => remark === 'Never changes.';
  const stays = new Set(values).size <= 1 && early.remarks.some(isSteady) && late.remarks.some(isSteady);
  const states = [...new Set([...(early.states ?? []), ...(late.states ?? [])])];
  return {
    ...late,
    samples: early.samples + late.samples,
    ...(values.length > 0 && { lowest: Math.min(...values), highest: Math.max(...values) }),
    ...(states.length > 0 && { states }),
    remarks: [...new Set([...early.remarks, ...late.remarks])].filter((remark) => stays || !isSteady(remark)),
  };
}

/** The check of one PCM channel, through any changes of its setup. */
export class ChannelCheck {
  /** Those of its packets, which the reader of the file adds. */
  readonly faults = new Findings();
  packets = 0;
  private readonly warnings = new Findings();
  private readonly total: Pick<ChannelReport, 'link' | 'mode' | 'bitRate' | 'from' | 'to' | 'startTime'> = {};
  private minorFrames = 0;
  private readonly measurements = new Map<string, MeasurementReport>();
  private readonly plotted: { name: string; plot: Plot } | undefined;
  private declaration: Declaration | undefined;
  private current: { decommutator: Decommutator; form: number } | undefined;
  private readings = 0;

  constructor(
    readonly channel: number,
    private readonly map: Layout | undefined,
    private readonly clock: Clock,
    plot: CheckOptions['plot'],
  ) {
    this.plotted = plot && { name: plot.name, plot: new Plot(plot) };
  }

  /** What the setup record says of the packets from here on. `place` is given for any but the first. */
  declare(declaration: Declaration, place?: string): void {
    const { map } = this;
    const { layout, link, notes } = declaration;
    const before = this.declaration?.layout;
    this.declaration = declaration;
    this.total.link ??= link;
    for (const note of notes)
      this.warnings.add('notes on the setup record', `Setup record: ${note}`, MOST_SENTENCES);
    if (!map) {
      const isSame =
        before &&
        layout &&
        frameDifferences(before, layout).length + measurementDifferences(before, layout).faults.length === 0;
      if (!isSame || before.measurements.length !== layout.measurements.length) this.endReading();
    } else if (!layout) {
      this.warnings.add(
        'gaps in the setup',
        `${declaration.lack} Only the frames were compared with the map.`,
      );
    } else {
      const { faults, warnings } = measurementDifferences(layout, map);
      const since = place ? ` That is the setup record ${place}.` : '';
      for (const fault of [...frameDifferences(layout, map), ...faults])
        this.faults.add('differences from the map', fault + since, MOST_DIFFERENCES);
      for (const warning of warnings) this.warnings.add('notes on the comparison', warning, MOST_SENTENCES);
    }
  }

  /** `follows` is false if packets are missing before this one. */
  push(packet: Packet, follows: boolean): void {
    const { channelWord, header, offset, flaw, data } = packet;
    const place = (): string => this.clock.describe({ offset, ticks: header.ticks });
    const layout = this.map ?? this.declaration?.layout;
    const [mode, form] = [MODES[channelWord & MODE_BITS], channelWord & FORM_BITS];
    this.packets++;
    if (header.flags & FLAGS.overflow)
      this.faults.add('overflows', () => `The recorder says that it lost data ${place()}.`);
    // A damaged packet is no evidence that the mode has changed.
    const isReadable = mode && (!flaw || form === (this.current?.form ?? form));
    if (!follows || !isReadable) this.current?.decommutator.skip();
    if (!mode && !flaw)
      this.faults.add(
        'packets with no mode',
        () => `The data ${place()} names no one PCM mode, and was not read.`,
      );
    if (!isReadable || (data.length === 0 && !this.current)) return;
    this.total.mode ??= mode;
    if (!layout) {
      const { lack } = this.declaration as { lack: string };
      return this.faults.add(
        'packets that were not read',
        () => `${lack} So the data cannot be checked, starting ${place()}.`,
        1,
      );
    }
    if (form !== this.current?.form) this.endReading();
    if (!this.current && this.readings === MOST_READINGS)
      return this.faults.add(
        'packets that were not read',
        () => `The format changes too often to follow, so the data was not read, starting ${place()}.`,
        1,
      );
    if (!this.current) {
      if (this.readings++ > 0) this.warnings.add('changes of format', () => `The format changes ${place()}.`);
      this.current = { decommutator: new Decommutator(layout, channelWord, this.clock, this.plotted), form };
    }
    this.current.decommutator.push(packet);
    if (flaw === 'short') this.current.decommutator.skip();
  }

  finish(): ChannelReport {
    this.endReading();
    if (this.minorFrames === 0 && this.faults.list().length === 0)
      this.faults.add(
        'empty channels',
        'No minor frame was found: the recording has no PCM data on this channel.',
      );
    const { link, mode, ...times } = this.total;
    return {
      channel: this.channel,
      link,
      mode,
      minorFrames: this.minorFrames,
      ...times,
      faults: this.faults.list(),
      warnings: this.warnings.list(),
      measurements: [...this.measurements.values()],
      plot: this.plotted?.plot.points(),
    };
  }

  private endReading(): void {
    const reading: Reading | undefined = this.current?.decommutator.finish();
    this.current = undefined;
    if (!reading) return;
    const { total, measurements } = this;
    this.minorFrames += reading.minorFrames;
    total.bitRate ??= reading.bitRate;
    total.from ??= reading.from;
    total.to = reading.to ?? total.to;
    total.startTime ??= reading.startTime;
    for (const fault of reading.faults) this.faults.add('faults in the frames', fault, MOST_SENTENCES);
    for (const warning of reading.warnings) this.warnings.add('notes on the frames', warning);
    for (const late of reading.measurements) {
      const early = measurements.get(late.name);
      measurements.set(late.name, early ? together(early, late) : late);
    }
  }
}
