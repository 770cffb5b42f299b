import type { SetupRecord } from '../formats/chapter10/setup-record.ts';
import { InputError } from '../model/input-error.ts';
import { formatNumber } from '../model/number-text.ts';
import { ChannelCheck } from './channel-check.ts';
import type { Clock } from './clock.ts';
import { frameDifferences } from './declared/differences.ts';
import type { Layout } from './declared/layout.ts';
import { layoutOfMap } from './declared/map-layout.ts';
import { Setup, type Declaration } from './declared/setup.ts';
import type { Findings } from './frames/findings.ts';
import type { ChannelReport, CheckOptions } from './report.ts';

const MOST_CHANNELS = 128;
const MOST_SETUPS = 100;
const MOST_LISTED = 20;

function listed(channels: Iterable<number>): string {
  const sorted = [...channels].sort((a, b) => a - b);
  return sorted.slice(0, MOST_LISTED).join(', ') + (sorted.length > MOST_LISTED ? ' and more' : '');
}

/** Decides which PCM channels are checked, and tells each what the setup record in force says of it. */
export class Channels {
  private readonly map: Layout | undefined;
  private readonly checks = new Map<number, ChannelCheck>();
  /** Those that have PCM packets. */
  private readonly met = new Set<number>();
  /** Undefined for all. */
  private wanted: number[] | undefined;
  /** Or why there is none. */
  private setup: Setup | string = 'The recording has no setup record before this data.';
  private declarations = new Map<number, Declaration>();
  private setupText: Uint8Array | undefined;
  private setups = 0;

  constructor(
    private readonly options: CheckOptions,
    private readonly clock: Clock,
    private readonly warnings: Findings,
  ) {
    this.map = options.map && layoutOfMap(options.map);
    this.wanted = options.channel === undefined ? undefined : [options.channel];
  }

  setUp({ text, fault, doubts, offset }: SetupRecord): void {
    const { map, setupText } = this;
    for (const doubt of doubts) this.warnings.add('doubts about the setup record', doubt);
    if (fault) this.warnings.add('setup records that cannot be read', fault);
    if (setupText?.length === text.length && text.every((byte, at) => byte === setupText[at])) return;
    const place = this.met.size > 0 ? `at byte ${formatNumber(offset)}` : undefined;
    if (place) this.warnings.add('new setup records', `A new setup record ${place} holds for what follows.`);
    this.setupText = text;
    this.declarations = new Map();
    this.setup = fault ?? this.read(text);
    for (const check of this.checks.values()) check.declare(this.declarationOf(check.channel), place);
    if (!map || this.wanted || place || typeof this.setup === 'string') return;
    const matching = this.setup.pcmChannels.slice(0, MOST_CHANNELS).filter((channel) => {
      const { layout } = this.declarationOf(channel);
      return layout && frameDifferences(layout, map).length === 0;
    });
    if (matching.length > 0) this.wanted = matching;
  }

  checkOf(channel: number): ChannelCheck | undefined {
    return this.checks.get(channel);
  }

  /** The check of a channel that has a PCM packet, unless it is not wanted. */
  meet(channel: number): ChannelCheck | undefined {
    this.met.add(channel);
    return (
      this.checks.get(channel) ?? (this.wanted?.includes(channel) === false ? undefined : this.open(channel))
    );
  }

  finish(): ChannelReport[] {
    const { met, checks, warnings } = this;
    const declared = typeof this.setup === 'string' ? [] : this.setup.pcmChannels;
    const { channel } = this.options;
    const silent = declared.filter((each) => !met.has(each) && this.wanted?.includes(each) !== false);
    // Where no channel has data, that is the fault. Beside others that have, an idle input is common.
    if (checks.size === 0) for (const each of silent.slice(0, MOST_CHANNELS)) this.open(each);
    else if (silent.length > 0)
      warnings.add(
        'idle channels',
        `The setup record enables PCM channels that have no data: ${listed(silent)}.`,
      );
    if (checks.size === 0) {
      const damage = warnings.list().filter((warning) => /cut short|cannot be read/.test(warning))[0];
      const lack =
        met.size > 0
          ? `no PCM on channel ${channel}. Its PCM channels are ${listed(met)}.`
          : 'no PCM channel.';
      throw new InputError(`The recording has ${lack}${damage ? ` ${damage}` : ''}`);
    }
    const others = [...met].filter((each) => !checks.has(each));
    if (others.length > 0 && channel === undefined)
      warnings.add(
        'other channels',
        `These PCM channels were not checked, because the setup record gives them another frame than the map's: ${listed(others)}.`,
      );
    return [...checks.values()].sort((a, b) => a.channel - b.channel).map((check) => check.finish());
  }

  private read(text: Uint8Array): Setup | string {
    if (++this.setups > MOST_SETUPS) return `The setup record changes more than ${MOST_SETUPS} times.`;
    try {
      const setup = new Setup(text);
      for (const note of setup.notes) this.warnings.add('notes on the setup record', `Setup record: ${note}`);
      return setup;
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }

  private declarationOf(channel: number): Declaration {
    const { setup, declarations } = this;
    if (!declarations.has(channel))
      declarations.set(
        channel,
        typeof setup === 'string' ? { notes: [], lack: setup } : setup.declarationOf(channel),
      );
    return declarations.get(channel)!;
  }

  private open(channel: number): ChannelCheck {
    if (this.checks.size === MOST_CHANNELS)
      throw new InputError(`The recording has more than ${MOST_CHANNELS} PCM channels. Check one at a time.`);
    const check = new ChannelCheck(channel, this.map, this.clock, this.options.plot);
    check.declare(this.declarationOf(channel));
    this.checks.set(channel, check);
    return check;
  }
}
