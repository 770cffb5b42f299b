import { describe, expect, test } from 'vitest';
import { record, redo, startHistory, undo } from '../../../shared/editing/history.ts';
import { blockOf, type EditRules, type Layout } from '../../../shared/editing/layout.ts';
import { LegalPositions } from '../../../shared/editing/legal-positions.ts';
import { move } from '../../../shared/editing/move.ts';
import { pin, unmetPins, unpin } from '../../../shared/editing/pins.ts';
import type { Placement } from '../../../shared/model/map.ts';

// Two sync words, so IRIG word n is at position n + 1. The frame ID is word 1 and word 14 is reserved.
const frame = {
  wordBits: 16,
  bitRate: 2560,
  minorFrameWords: 16,
  minorFrames: 2,
  syncWords: 2,
  frameIdWord: 2,
  reservedWords: [15],
};
const at = (word: number, frameNumber = 1, bitOffset = 0) => ({
  word: word + 1,
  frame: frameNumber - 1,
  bitOffset,
});

function placed(name: string, word: number, rest: Partial<Placement> = {}): Placement {
  return { name, bits: 16, ...at(word), wordInterval: 16, frameInterval: 1, ...rest };
}

const layout: Layout = {
  pins: [],
  placements: [
    placed('FAST', 2, { wordInterval: 8 }),
    placed('ODD', 3, { frameInterval: 2 }),
    placed('EVEN', 3, { frame: 1, frameInterval: 2 }),
    placed('ONCE', 4),
    placed('WIDE', 5, { bits: 32 }),
    placed('X', 7),
    placed('Y', 8),
    placed('FLAG', 9, { bits: 4, bitOffset: 2 }),
    placed('SERIAL', 13),
  ],
};
const extras: Record<string, object> = {
  X: { group: 'AXES' },
  Y: { group: 'AXES' },
  SERIAL: { kind: 'stream' },
};
const rules: EditRules = {
  frame,
  pack: true,
  parameters: new Map(
    layout.placements.map(({ name, bits }) => [name, { name, bits, rate: '1', ...extras[name] }]),
  ),
};
const indexOf = (name: string) => layout.placements.findIndex((placement) => placement.name === name);
const moved = (name: string, target: ReturnType<typeof at>, from = layout) =>
  move(rules, from, blockOf(rules, from, indexOf(name)), target);

function done<Result extends { ok: boolean }>(result: Result) {
  expect(result).toMatchObject({ ok: true });
  return result as Extract<Result, { ok: true }>;
}
const wordsOf = ({ placements }: Layout, ...names: string[]) =>
  names.map((name) => placements[indexOf(name)]!.word - 1);

describe('a refused move', () => {
  test.each([
    ['ONCE', at(0), 'ONCE would collide with the sync pattern.'],
    ['ONCE', at(1), 'ONCE would collide with the frame ID in word 1.'],
    ['FAST', at(6), 'FAST repeats every 8 words, so it would collide with reserved word 14.'],
    ['WIDE', at(14), 'WIDE would run past the end of the minor frame into the sync pattern.'],
    ['FLAG', at(11, 1, 13), 'FLAG must stay inside one word.'],
    ['Y', at(11, 1, 4), 'Group AXES must start at the first bit of a word.'],
    ['SERIAL', at(11, 1, 4), 'SERIAL must start at the first bit of a word.'],
    [
      'ODD',
      at(4, 2),
      'ODD would collide with ONCE at word 4, frame 2. They cannot swap: ONCE repeats every frame, so it would collide with EVEN at word 3, frame 2.',
    ],
  ])('of %s to %j is explained in IRIG numbering', (name, target, reason) => {
    expect(moved(name, target)).toEqual({ ok: false, reason });
  });
});

describe('a move', () => {
  test('takes a whole group along', () => {
    const edit = done(moved('Y', at(11)));
    expect(wordsOf(edit.layout, 'X', 'Y')).toEqual([11, 12]);
    expect(edit.summary).toBe('Moved group AXES to word 11, frame 1.');
  });

  test('swaps a word with all that is subcommutated in the other', () => {
    const edit = done(moved('ONCE', at(3)));
    expect(wordsOf(edit.layout, 'ONCE', 'ODD', 'EVEN')).toEqual([3, 4, 4]);
    expect(edit.swappedWith).toBe('2 parameters');
  });

  test('lets a neighbour jump a long sample that steps onto it', () => {
    expect(wordsOf(done(moved('WIDE', at(4))).layout, 'WIDE', 'ONCE')).toEqual([4, 6]);
  });

  test('steps through the legal positions and round', () => {
    const legal = new LegalPositions(rules, layout, [indexOf('ONCE')]);
    expect([legal.after(at(4), 1), legal.after(at(12), 1), legal.after(at(4), -1)]).toEqual([
      at(11),
      at(4),
      at(12),
    ]);
  });
});

test('an imported placement that does not repeat all round the frame is neither moved, displaced nor pinned', () => {
  const uneven = { pins: [], placements: [placed('LATE', 9, { wordInterval: 3 }), placed('ONCE', 4)] };
  const refusal = { ok: false, reason: expect.stringContaining('LATE is not evenly spaced') };
  expect(move(rules, uneven, [0], at(10))).toEqual(refusal);
  expect(move(rules, uneven, [1], at(12))).toEqual(refusal);
  expect(pin(rules, uneven, 0)).toEqual(refusal);
});

describe('a pin', () => {
  const pinned = done(pin(rules, layout, indexOf('ONCE'))).layout;

  test('follows its parameter, and keeps others from displacing it', () => {
    expect(done(moved('ONCE', at(11), pinned)).layout.pins).toEqual([{ name: 'ONCE', word: 11, frame: 1 }]);
    expect(moved('SERIAL', at(4), pinned)).toMatchObject({
      reason: expect.stringContaining('ONCE is pinned'),
    });
    expect(unpin(pinned, 'ONCE').layout).toEqual(layout);
  });

  test('on a taken word waits for a solve', () => {
    const edit = done(pin(rules, pinned, indexOf('ODD'), at(5, 2)));
    expect(edit.layout.placements).toEqual(layout.placements);
    expect(unmetPins(frame, edit.layout)).toEqual([{ name: 'ODD', word: 5, frame: 2 }]);
  });

  test('is refused on another pin, on the sync and for a stream', () => {
    expect(pin(rules, pinned, indexOf('ODD'), at(4))).toMatchObject({
      reason: expect.stringContaining('ONCE at word 4'),
    });
    expect(pin(rules, layout, indexOf('ODD'), at(0))).toMatchObject({
      reason: expect.stringContaining('sync'),
    });
    expect(pin(rules, layout, indexOf('SERIAL'))).toMatchObject({
      reason: expect.stringContaining('not evenly spaced'),
    });
  });
});

test('undo and redo stop at the ends, and a new edit drops what could be redone', () => {
  const [first, second] = [done(moved('ONCE', at(11))), done(moved('ONCE', at(12)))];
  const history = record(startHistory(layout), first);
  const current = ({ steps, at: step }: typeof history) => steps[step]!.layout;
  expect(current(undo(undo(history)))).toBe(layout);
  expect(current(redo(redo(undo(history))))).toBe(first.layout);
  expect(record(undo(history), second).steps.map((step) => step.layout)).toEqual([layout, second.layout]);
});
