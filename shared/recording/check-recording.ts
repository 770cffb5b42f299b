import { PacketReader, type Damage, type Packet } from '../formats/chapter10/packet-reader.ts';
import { DATA_TYPES, HEADER_BYTES, joinBytes } from '../formats/chapter10/packet.ts';
import { SetupRecord, startsRecording } from '../formats/chapter10/setup-record.ts';
import { fileKindOf } from '../formats/file-kind/file-kind.ts';
import { wrongKind } from '../formats/file-kind/kinds.ts';
import { InputError } from '../model/input-error.ts';
import { formatCount, formatNumber } from '../model/number-text.ts';
import { Channels } from './channels.ts';
import { Clock } from './clock.ts';
import { Findings } from './frames/findings.ts';
import { NOT_PROVED, type CheckOptions, type RecordingReport } from './report.ts';

const PCM_WITH_QUALITY = 0x0a;
/** A file whose first header is damaged is still a recording if a sound packet starts this soon. */
const LONGEST_LEAD = 2 ** 20;
const FLAWS = {
  checksum: [
    'bad checksums',
    (place: string) => `There is a bad checksum ${place}, so some of its data is wrong.`,
  ],
  cut: ['cut ends', (place: string) => `The file is cut short ${place}.`],
  short: [
    'packets that are cut short',
    (place: string) => `Data is cut short ${place}: the next packet starts inside it.`,
  ],
} as const;

/** Checks a Chapter 10 recording as its bytes arrive, in memory that does not grow with its length. */
export class RecordingCheck {
  private readonly reader = new PacketReader({
    packet: (packet) => this.read(packet),
    damage: (damage) => this.meet(damage),
  });
  private readonly clock = new Clock();
  private readonly warnings = new Findings();
  private readonly channels: Channels;
  /** By channel ID, that of the last packet. */
  private readonly sequences = new Int16Array(2 ** 16).fill(-1);
  /** The start of the file, until it is known to be a recording. */
  private lead: Uint8Array[] | undefined = [];
  private setup: SetupRecord | undefined;
  private packets = 0;
  /** Damage that a channel's sequence numbers cannot show, if it comes before its first packet or after its last. */
  private firstDamage: Damage | undefined;
  private lastDamage: Damage | undefined;
  private readonly lastOffsets = new Map<number, number>();

  /** Throws an InputError for a map that cannot be laid out. */
  constructor(private readonly options: CheckOptions = {}) {
    this.channels = new Channels(options, this.clock, this.warnings);
  }

  /** Throws an InputError once it is plain that the file is no recording. */
  push(chunk: Uint8Array): void {
    this.lead?.push(chunk.slice(0, LONGEST_LEAD));
    this.reader.push(chunk);
    if (this.reader.bytesRead > LONGEST_LEAD) this.checkKind();
  }

  /** Throws an InputError if there is no channel to report on. */
  finish(): RecordingReport {
    this.reader.end();
    this.checkKind();
    this.endSetup();
    const damage = this.lastDamage;
    for (const [channel, offset] of this.lastOffsets) {
      if (damage && damage.offset > offset)
        this.channels
          .checkOf(channel)
          ?.faults.add(
            'damaged ends',
            `${this.damageText(damage)} They may have held this channel's last data.`,
          );
    }
    if (!this.clock.hasTimeOfDay)
      this.warnings.add('times', 'The recording has no time packet, so times count from its start.');
    const channels = this.channels.finish();
    const { plot } = this.options;
    if (plot && channels.every(({ measurements }) => measurements.length === 0))
      throw new InputError(`No channel that was read has a measurement "${plot.name}".`);
    return {
      passed: channels.every(({ faults }) => faults.length === 0),
      against: this.options.map ? 'map' : 'setup record',
      bytes: this.reader.bytesRead,
      packets: this.packets,
      channels,
      warnings: this.warnings.list(),
      notProved: NOT_PROVED,
    };
  }

  private checkKind(): void {
    const start = this.lead && joinBytes(this.lead);
    this.lead = undefined;
    if (start?.length === 0) throw new InputError('The file is empty.');
    if (start && !startsRecording(start)) throw wrongKind(fileKindOf(start), 'recording');
  }

  private damageText({ offset, bytes, cause, endsFile }: Damage): string {
    const which = `${endsFile ? 'The last' : 'The'} ${formatCount(bytes, 'byte')} from byte ${formatNumber(offset)}`;
    return `${endsFile && bytes < HEADER_BYTES ? 'The file is cut short. ' : ''}${which} cannot be read, because ${cause}.`;
  }

  private meet(damage: Damage): void {
    this.setup?.meet(damage);
    this.firstDamage ??= damage;
    this.lastDamage = damage;
    this.warnings.add('damaged places', () => this.damageText(damage));
  }

  private endSetup(): void {
    if (this.setup) this.channels.setUp(this.setup);
    this.setup = undefined;
  }

  private read(packet: Packet): void {
    const { header, offset, flaw } = packet;
    const { channel, type, sequence } = header;
    // One header could be chance, but not one with a sound packet of a kind that is read here.
    if (!flaw && Object.values<number>(DATA_TYPES).includes(type)) this.lead = undefined;
    this.packets++;
    const last = this.sequences[channel]!;
    this.sequences[channel] = sequence;
    if (this.setup?.continuesIn(packet)) return this.setup.add(packet);
    this.endSetup();
    if (type === DATA_TYPES.setup) return void (this.setup = new SetupRecord(packet));

    this.clock.see(packet);
    const check = type === DATA_TYPES.pcm ? this.channels.meet(channel) : undefined;
    const add = (kind: string, sentence: (place: string) => string): void =>
      (check?.faults ?? this.warnings).add(
        kind,
        () =>
          (check ? '' : `Channel ${channel}: `) +
          sentence(this.clock.describe({ offset, ticks: header.ticks })),
      );
    // Recorders count the packets of channel 0, which they make themselves, in ways of their own.
    const lost = last < 0 || (channel === 0 && !check) ? 0 : (sequence - last - 1) & 0xff;
    if (lost > 0) {
      const what =
        lost === 0xff
          ? 'A packet is repeated'
          : `${formatCount(lost, 'packet')} ${lost > 1 ? 'are' : 'is'} lost`;
      add(
        'places where packets are lost',
        (place) => `${what}: sequence number ${sequence} follows ${last} ${place}.`,
      );
    }
    if (flaw) add(FLAWS[flaw][0], FLAWS[flaw][1]);
    if (type === PCM_WITH_QUALITY && last < 0)
      add('channels that are not read', () => 'PCM with quality data, format 2, is not read.');
    if (!check) return;
    if (check.packets === 0 && this.firstDamage)
      check.faults.add(
        'damaged starts',
        `${this.damageText(this.firstDamage)} They may have held this channel's first data.`,
      );
    this.lastOffsets.set(channel, offset);
    check.push(packet, lost === 0);
  }
}

/** Checks a recording against its own setup record, or against a map. It may be given whole, or in pieces. */
export async function checkRecording(
  recording: Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  options: CheckOptions = {},
): Promise<RecordingReport> {
  const check = new RecordingCheck(options);
  for await (const chunk of recording instanceof Uint8Array ? [recording] : recording) check.push(chunk);
  return check.finish();
}
