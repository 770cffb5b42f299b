import { describe, expect, it } from 'vitest';
import { bitUsage } from '../../../../shared/analysis/bit-usage.ts';
import { explainCollision } from '../../../../shared/editing/collision.ts';
import { FrameIndex } from '../../../../shared/editing/frame-index.ts';
import { verifyMap } from '../../../../shared/verifier/verify.ts';
import { besidesUnsigned, exportText, placement } from '../export/small-map.ts';
import { group, measurement, read, tmats } from './fixture.ts';

const PITCH = measurement(1, 'PITCH', { WP: 2 });

/** Each place as "IRIG word, first bit + bits, frame / interval". */
const takenIn = (map) =>
  Object.fromEntries(
    (map.takenWords ?? []).map(({ name, places }) => [
      name,
      places.map((at) => `w${at.word - 1} b${at.bitOffset}+${at.bits} f${at.frame}/${at.frameInterval}`),
    ]),
  );
const whole = (...words) => words.map((word) => `w${word} b0+16 f0/1`);

it.each([
  ['nothing', '', {}, {}],
  ['a low word first', measurement(2, 'X', [{ WP: 7 }, { WP: 6 }]), {}, { X: whole(7, 6) }],
  [
    'a mask with gaps',
    measurement(2, 'X', { WP: 3, FP: 2, FI: 2, WFM: '1100000000000111' }),
    {},
    { X: ['w3 b0+2 f1/2', 'w3 b13+3 f1/2'] },
  ],
  ['a part overlap', measurement(2, 'X', [{ WP: 2 }, { WP: 3 }]), {}, { X: whole(3) }],
  ['a second name for a word', measurement(2, 'X', { WP: 2 }), {}, { X: [] }],
  [
    'a fragment outside the frame',
    measurement(2, 'X', [{ WP: 8, EFP: 3 }, { WP: 9 }]),
    {},
    { X: ['w8 b0+16 f0/2', 'w8 b0+16 f1/4'] },
  ],
  ['a bad mask', measurement(2, 'X', { WP: 4, WFM: 'FF' }), {}, { X: whole(4) }],
  ['a repeated name', measurement(2, 'PITCH', { WP: 5 }), {}, { 'D-1\\MN-1-2': whole(5) }],
  [
    'an old location type',
    group('D-1', { MN: 'X', LT: 'MFFR', 'FMF\\N': 2, FMF3: 4, FMF5: 3 }, '-1-2'),
    {},
    { X: whole(4, 7) },
  ],
  ['a second counter', '', { 'ISF\\N': 2, 'IDC1-2': 5 }, { 'Subframe ID 2': whole(5) }],
  ['a CRC', '', { CRC: 'E', CRCCB: 129 }, { CRC: whole(7, 8) }],
  [
    'an embedded format',
    '',
    { 'AEF1-1': 2, 'AEF2-1': 'FI', 'AEF3-1-1': 3, 'AEF4-1': 4 },
    { 'Embedded format 1': whole(3, 7) },
  ],
  ['Chapter 7 packets', '', { 'C7FW-1': 4, 'C7NW-1': 3 }, { 'Chapter 7 segment 1': whole(4, 5, 6) }],
])('takes the words of %s, and keeps them through an export', async (_, more, changes, taken) => {
  const { map } = read(tmats(PITCH + more, changes));
  expect(takenIn(map)).toEqual(taken);
  expect(verifyMap(map, map.parameters)).toEqual([]);
  const { text, alterations } = await exportText(map, 'tmats');
  expect(read(text).map).toEqual(map);
  expect(besidesUnsigned(alterations)).toHaveLength(Object.keys(taken).length);
});

describe('taken words', () => {
  const { map } = read(tmats(PITCH + measurement(2, 'NORTH', [{ WP: 7 }, { WP: 6 }])));
  const onThem = placement('PITCH', 7);

  it('are not free to the verifier or the editor', () => {
    const [fault] = verifyMap({ ...map, placements: [onThem] }, map.parameters);
    expect(fault.message).toBe('"PITCH" overlaps "NORTH" at word 6, frame 1.');
    const rules = { frame: map, parameters: new Map(), pack: false };
    expect(explainCollision(rules, [], [[onThem]])).toBe('PITCH would collide with NORTH at word 6, frame 1');
  });

  it('are not counted or shown as empty', () => {
    const index = new FrameIndex(map, map.placements);
    expect([6, 7].map((word) => index.fixedNameAt({ word, frame: 3 }))).toEqual([undefined, 'NORTH']);
    expect(bitUsage(map, map.parameters)).toMatchObject({ useful: 1600, overhead: 8000, empty: 6400 });
  });
});
