import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { neededPart } from '../../../../shared/formats/chapter10/setup-record.ts';
import { readTime, timeText } from '../../../../shared/formats/chapter10/time-packet.ts';
import { measurement, read, tmats } from '../tmats/fixture.ts';
import { assemble, PCM, setupPacket } from './packets.ts';

const TEXT = tmats(measurement(1, 'WING', { WP: 2 }));
const data = (sequence: number, text: string) => ({ ...setupPacket(text, sequence), channel: 2, type: PCM });

it('takes no packet data for attributes', () => {
  expect(() => read(readFileSync('tests/fixtures/recordings/phantom-link.c10'))).toThrow(
    'describes no PCM link',
  );
  const file = assemble([setupPacket(TEXT), data(0, `;${measurement(2, 'GHOST', { WP: 3 })}`)]);
  expect(read(file)).toMatchObject({ list: ['WING 100 16'], notes: '' });
});

it('joins a setup record that runs over several packets, and leaves out a later one', () => {
  expect(read(readFileSync('tests/fixtures/recordings/split-setup.c10')).list).toEqual([
    'VIB 100 16',
    'TEMP 25 16',
  ]);
  const parts = TEXT.match(/[^]{1,7}/g)!.map((part, index) => setupPacket(part, index));
  const changed = setupPacket(measurement(2, 'LATER', { WP: 3 }), parts.length, 0x10c);
  expect(read(assemble([...parts, changed]))).toMatchObject({ list: ['WING 100 16'], notes: '' });
  expect(
    read(assemble(parts.toSpliced(1, 1).toSpliced(0, 1, setupPacket('G\\106:17;\r\nP-')))).notes,
  ).toContain('is missing');
});

it.each([
  ['is cut short', assemble([setupPacket(TEXT)]).subarray(0, -20), 'The setup record is cut short'],
  ['is missing', assemble([data(0, TEXT)]), 'does not start with a setup record'],
  ['is in XML', assemble([setupPacket('<?xml version="1.0"?><Tmats></Tmats>')]), 'TMATS in XML'],
])('says so if the setup record %s', (_, file, message) => {
  expect(() => read(file)).toThrow(message);
});

it('warns of a bad checksum in it', () => {
  const file = assemble([setupPacket(TEXT)]);
  file[file.length - 1]! ^= 1;
  expect(read(file).notes).toContain('bad checksum');
});

it('reads only the start of an endless recording, and all of another file up to the limit', async () => {
  const setup = assemble([setupPacket(TEXT)]);
  async function* endless(start: Buffer) {
    for (const byte of start) yield Uint8Array.of(byte);
    for (let sequence = 0; ; sequence++) yield assemble([data(sequence, 'x'.repeat(1000))]);
  }
  const part = await neededPart(endless(setup), 10_000);
  expect(part).toHaveLength(setup.length + 24);
  expect(read(part!)).toMatchObject({ list: ['WING 100 16'], notes: '' });
  expect(await neededPart(endless(Buffer.from(TEXT)), 10_000)).toBeUndefined();
});

it('reads the time of day in the form with no date', () => {
  expect(timeText(readTime(1, Buffer.from('000603099700', 'hex'))!)).toBe('day 97 09:03:06.000');
  expect(readTime(1, Buffer.from('00f603099700', 'hex'))).toBeUndefined();
});
