// Random damage to a recording, for the test and for the benchmark.
import fc from 'fast-check';
import { assemble, seal, SETUP, takeApart } from '../formats/chapter10/packets.ts';

const CLAIMS = [
  0,
  1,
  4,
  24,
  28,
  255,
  65_535,
  524_288,
  524_292,
  20_000_000,
  134_217_728,
  2 ** 31,
  2 ** 32 - 4,
];
const claim = fc.oneof(
  fc.constantFrom(...CLAIMS),
  fc.nat(2000).map((words) => 4 * words),
);
const place = fc.nat(2 ** 30);
const byte = fc.nat(255);

/** These keep every checksum right, so they reach what lies behind the packet reader. */
const sealedHarm = fc.oneof(
  fc.record({ kind: fc.constant('attribute' as const), place, claim }),
  fc.record({ kind: fc.constant('channel word' as const), place, bit: fc.integer({ min: 18, max: 30 }) }),
  fc.record({ kind: fc.constant('copy' as const), place, to: place }),
);
const rawHarm = fc.oneof(
  fc.record({ kind: fc.constant('length' as const), place, claim, field: fc.constantFrom(4, 8) }),
  fc.record({ kind: fc.constant('header' as const), place, byte, field: fc.integer({ min: 2, max: 21 }) }),
  fc.record({
    kind: fc.constantFrom('overwrite' as const, 'insert' as const, 'remove' as const),
    place,
    byte,
    count: fc.integer({ min: 1, max: 700 }),
  }),
  fc.record({ kind: fc.constant('cut' as const), place }),
);
export const harms = fc.tuple(fc.array(sealedHarm, { maxLength: 3 }), fc.array(rawHarm, { maxLength: 4 }));

export function damaged(
  recording: Uint8Array,
  [sealed, raw]: typeof harms extends fc.Arbitrary<infer Harms> ? Harms : never,
) {
  const packets = takeApart(recording);
  for (const harm of sealed) {
    const packet = packets[harm.place % packets.length]!;
    if (harm.kind === 'copy') packets.splice(harm.to % packets.length, 0, { ...packet });
    else if (harm.kind === 'channel word') packet.channelWord = (packet.channelWord ^ (1 << harm.bit)) >>> 0;
    else {
      const setup = packets.find(({ type }) => type === SETUP)!;
      const text = setup.data.toString();
      // Half of the time it is one of the few that shape the frame.
      const numbers = [...text.matchAll(harm.place % 2 ? /(?<=^P-1.*:)\d+;/gm : /(?<=:)\d+;/g)];
      const found = numbers[(harm.place >> 1) % numbers.length]!;
      setup.data = Buffer.from(
        `${text.slice(0, found.index)}${harm.claim};${text.slice(found.index + found[0].length)}`,
      );
    }
  }
  let file = assemble(packets);
  const offsets = takeApart(file).map(({ offset }) => offset);
  for (const harm of raw) {
    const [at, header] = [harm.place % (file.length + 1), offsets[harm.place % offsets.length]!];
    if (harm.kind === 'cut') file = file.subarray(0, at);
    else if (harm.kind === 'length' || harm.kind === 'header') {
      if (header + 24 > file.length) continue;
      if (harm.kind === 'length') file.writeUInt32LE(harm.claim, header + harm.field);
      else file[header + harm.field] = harm.byte;
      seal(file, header);
    } else {
      const added = Buffer.alloc(harm.kind === 'remove' ? 0 : harm.count, harm.byte);
      file = Buffer.concat([
        file.subarray(0, at),
        added,
        file.subarray(harm.kind === 'insert' ? at : at + harm.count),
      ]);
    }
  }
  return file;
}
