import type { Packet } from '../formats/chapter10/packet-reader.ts';
import {
  MOST_PACKET_BYTES,
  PCM_BITS,
  swapUnits,
  TICKS_A_SECOND,
  viewOf,
} from '../formats/chapter10/packet.ts';
import { formatCount, formatNumber } from '../model/number-text.ts';
import type { Clock } from './clock.ts';
import { syncText, type Layout } from './declared/layout.ts';
import { SPARE_BYTES, type FrameSink } from './frames/bits.ts';
import { Specimen, type Diagnosis } from './frames/diagnosis.ts';
import { Findings, LOST_SYNC, type Listener, type Spot } from './frames/findings.ts';
import { FrameCounter, UNKNOWN_FRAME } from './frames/frame-counter.ts';
import { Pace } from './frames/pace.ts';
import { Synchronizer } from './frames/synchronizer.ts';
import { WholeFrames, WRONG_SIZE } from './frames/whole-frames.ts';
import type { ChannelReport } from './report.ts';
import type { Plot } from './values/plot.ts';
import { Sampler } from './values/sampler.ts';

/** A recorder may stamp a stream at the nearest unit. */
const STAMP_SLACK_BITS = 32;

let scratch: { bytes: Uint8Array; view: DataView } | undefined;

/** A packet's whole units in the order sent. The next call overwrites them. */
function inOrderSent({ data, channelWord }: Packet): { bytes: Uint8Array; view: DataView } {
  if (!scratch) {
    const bytes = new Uint8Array(MOST_PACKET_BYTES + SPARE_BYTES);
    scratch = { bytes, view: viewOf(bytes) };
  }
  const unitBytes = channelWord & PCM_BITS.alignedTo32 ? 4 : 2;
  const length = data.length - (data.length % unitBytes);
  scratch.bytes.set(data);
  swapUnits(scratch.view, 0, length, unitBytes);
  return { bytes: scratch.bytes.subarray(0, length), view: scratch.view };
}

export type Reading = Pick<
  ChannelReport,
  'minorFrames' | 'bitRate' | 'from' | 'to' | 'startTime' | 'faults' | 'warnings' | 'measurements'
>;

/** Reads a channel's packets for as long as their layout and their mode stay the same. */
export class Decommutator implements FrameSink {
  private readonly listener: Listener;
  private readonly pace: Pace;
  private readonly counter: FrameCounter | undefined;
  private readonly sampler: Sampler;
  private readonly specimen = new Specimen();
  private readonly whole: WholeFrames | undefined;
  /** A recorder may or may not undo a link's coding, so both are tried until one gives frames. */
  private attempts: { synchronizer: Synchronizer; faults: Findings }[] = [];
  private start: Spot | undefined;
  private bits = 0;
  private frames = 0;
  private firstTicks = 0;
  private lastTicks = 0;
  private startTime: string | undefined;

  constructor(
    private readonly layout: Layout,
    channelWord: number,
    private readonly clock: Clock,
    plotted?: { name: string; plot: Plot },
  ) {
    const listener = (this.listener = { faults: new Findings(), describe: clock.describe });
    this.pace = new Pace(layout, listener);
    this.counter = layout.counter && new FrameCounter(layout, layout.counter, listener);
    const ticksABit = TICKS_A_SECOND / layout.bitRate;
    this.sampler = new Sampler(
      layout,
      layout.measurements.filter(({ parameter }) => !plotted || parameter.name === plotted.name),
      plotted &&
        ((start, value) => plotted.plot.add(clock.seconds(this.lastTicks + start * ticksABit), value)),
    );
    if (channelWord & PCM_BITS.throughput) {
      const plain = layout.randomized || layout.inverted ? [{ randomized: false, inverted: false }] : [];
      this.attempts = [layout, ...plain].map((coding) => {
        const faults = new Findings();
        return { synchronizer: new Synchronizer(layout, coding, this, { ...listener, faults }), faults };
      });
    } else this.whole = new WholeFrames(layout, channelWord, this, this.pace, listener);
  }

  push(packet: Packet): void {
    const { bytes, view } = inOrderSent(packet);
    const spot = { offset: packet.offset, ticks: packet.header.ticks };
    this.start ??= spot;
    this.bits += 8 * bytes.length;
    this.specimen.add(bytes);
    if (this.whole) return this.whole.push(packet, view);
    if (bytes.length > 0) this.pace.stamp(spot.offset, spot.ticks, 8 * bytes.length);
    this.tryEach((synchronizer) => synchronizer.push(bytes, spot));
  }

  /** Packets are missing here. */
  skip(): void {
    this.tryEach((synchronizer) => synchronizer.close());
    this.pace.interrupt();
    this.interrupt();
  }

  frame(view: DataView, bit: number, offset: number, ticks: number): void {
    if (this.frames++ === 0) this.firstTicks = ticks;
    this.startTime ??= this.clock.timeOfDay(this.firstTicks);
    this.lastTicks = ticks;
    this.sampler.read(view, bit, this.counter?.next(view, bit, offset, ticks) ?? UNKNOWN_FRAME);
  }

  interrupt(): void {
    this.counter?.interrupt();
  }

  finish(): Reading {
    this.skip();
    const { layout, frames, whole, clock } = this;
    const { faults } = this.listener;
    const losses = this.attempts[0]?.faults ?? faults;
    const sought = whole
      ? { sync: whole.storedSync, period: 8 * whole.stride, start: 8 * whole.headerBytes }
      : { sync: layout.sync, period: layout.frameBits };
    const diagnosis = this.specimen.diagnose(sought, layout, frames > 0);
    const causes = diagnosis ? this.explain(diagnosis) : [];
    if (frames === 0 && !diagnosis) {
      const pattern = `the sync pattern ${syncText(layout.sync)} every ${formatCount(layout.frameBits, 'bit')}`;
      causes.push(
        `No minor frame was found: the ${formatCount(this.bits, 'bit')} that start ${clock.describe(this.start!)} do not have ${pattern}.`,
      );
    }
    if (causes.length > 0) for (const kind of [LOST_SYNC, WRONG_SIZE]) losses.drop(kind);
    this.counter?.finish();
    // Stamps that are sought in frames of the wrong length are no stamps.
    const bitRate = whole && causes.length > 0 ? undefined : this.pace.finish(whole ? 0 : STAMP_SLACK_BITS);
    const warnings = [
      frames > 0 &&
        !bitRate &&
        'The bit rate was not checked, because the time stamps are too few or do not advance.',
      !layout.counter &&
        layout.minorFrames > 1 &&
        'There is no frame counter, so the depth was not checked, and only what every minor frame holds was read.',
      whole?.slots &&
        'Unpacked words of other than 16 bits are read by rules that no real recording has confirmed.',
    ];
    const others = whole && diagnosis?.period ? [] : faults.list();
    return {
      minorFrames: frames,
      bitRate: bitRate && Number(bitRate.toPrecision(7)),
      ...(frames > 0 && {
        from: clock.seconds(Math.round(this.firstTicks)),
        to: clock.seconds(Math.round(this.lastTicks)),
      }),
      startTime: this.startTime,
      faults: [...causes, ...(whole ? [] : losses.list()), ...others],
      warnings: warnings.filter((warning) => typeof warning === 'string'),
      measurements: this.sampler.report(),
    };
  }

  private tryEach(step: (synchronizer: Synchronizer) => void): void {
    for (const attempt of this.attempts) {
      step(attempt.synchronizer);
      if (attempt.synchronizer.frames === 0) continue;
      if (this.attempts.length > 1) this.attempts = [attempt];
      return;
    }
  }

  private explain({ sync, period, coding, isTestPattern }: Diagnosis): string[] {
    const { layout, whole } = this;
    const seen = `This is seen from the start, ${this.clock.describe(this.start!)}.`;
    const headerBits = 8 * (whole?.headerBytes ?? 0);
    const lengthOf = (bits: number): string =>
      whole?.slots
        ? `A minor frame takes ${formatCount((bits - headerBits) / 16, 'unpacked word')}, but by ${layout.source} it would take ${formatNumber((8 * whole.stride - headerBits) / 16)}.`
        : `The minor frame length is ${formatCount(bits - headerBits, 'bit')}${whole ? ' with any padding' : ''}, but ${layout.source} says ${formatNumber(layout.frameBits)}.`;
    return [
      isTestPattern && 'The channel holds the PN15 test pattern, and no minor frames.',
      period && lengthOf(period),
      sync &&
        `The sync pattern seems to be ${syncText(sync)}, but ${layout.source} says ${syncText(layout.sync)}.`,
      coding && `The bits are ${coding}, so the sync pattern is not found as ${layout.source} describes it.`,
    ].flatMap((sentence) => (sentence ? `${sentence} ${seen}` : []));
  }
}
