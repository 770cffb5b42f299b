import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FrameIndex } from '../../../shared/editing/frame-index.ts';
import { blockOf } from '../../../shared/editing/layout.ts';
import { LegalPositions } from '../../../shared/editing/legal-positions.ts';
import { move } from '../../../shared/editing/move.ts';
import { pin, unmetPins } from '../../../shared/editing/pins.ts';
import { faultsOf, randomLayouts } from './random-layouts.ts';

test('a position is offered, and a plain move accepted, exactly when the verifier accepts the result', () => {
  const seen = { legal: 0, illegal: 0 };
  fc.assert(
    fc.property(randomLayouts, fc.nat(), ({ rules, layout }, choice) => {
      const block = blockOf(rules, layout, choice % layout.placements.length);
      const lead = layout.placements[block[0]!]!;
      const legal = new LegalPositions(rules, layout, block);
      let count = 0;
      for (let frame = 0; frame < lead.frameInterval; frame++) {
        for (let word = 0; word < lead.wordInterval; word++) {
          for (let bitOffset = 0; bitOffset < (rules.pack ? rules.frame.wordBits : 2); bitOffset++) {
            const placements = layout.placements.map((placement, index) =>
              block.includes(index)
                ? {
                    ...placement,
                    frame,
                    word: placement.word + word - lead.word,
                    bitOffset: placement.bitOffset + bitOffset - lead.bitOffset,
                  }
                : placement,
            );
            const valid = faultsOf(rules, { placements, pins: [] }).length === 0;
            const result = move(rules, layout, block, { word, frame, bitOffset });
            expect(legal.bitOffsetsIn({ word, frame }).includes(bitOffset)).toBe(valid);
            expect(result.ok && !result.swappedWith).toBe(valid);
            count += Number(valid);
            seen[valid ? 'legal' : 'illegal']++;
          }
        }
      }
      expect(legal.count).toBe(count);
    }),
    { numRuns: 120 },
  );
  expect(Math.min(seen.legal, seen.illegal)).toBeGreaterThan(500);
});

test('any run of moves, swaps and pins leaves a map that the verifier accepts, with every pin met', () => {
  const step = fc.record({
    choice: fc.nat(),
    word: fc.nat(40),
    frame: fc.nat(8),
    bitOffset: fc.constantFrom(0, 0, 0, 4),
  });
  let swaps = 0;
  fc.assert(
    fc.property(randomLayouts, fc.array(step, { minLength: 25, maxLength: 25 }), (start, steps) => {
      const { rules } = start;
      let { layout } = start;
      steps.forEach(({ choice, ...target }, number) => {
        const index = choice % layout.placements.length;
        const result =
          number % 10 === 9
            ? pin(rules, layout, index)
            : move(rules, layout, blockOf(rules, layout, index), target);
        if (!result.ok) return;
        if ('swappedWith' in result) swaps++;
        layout = result.layout;
        expect(faultsOf(rules, layout)).toEqual([]);
        expect(unmetPins(rules.frame, layout)).toEqual([]);
      });
    }),
    { numRuns: 120 },
  );
  expect(swaps).toBeGreaterThan(50);
});

test('the index finds every bit of every sample, and nothing else', () => {
  fc.assert(
    fc.property(randomLayouts, ({ rules: { frame: shape }, layout: { placements } }) => {
      const { wordBits, minorFrameWords, minorFrames } = shape;
      const sent = new Array(wordBits * minorFrameWords * minorFrames).fill(-1);
      const found = [...sent];
      placements.forEach(({ word, frame, bitOffset, bits, wordInterval, frameInterval }, index) => {
        const first = (frame * minorFrameWords + word) * wordBits + bitOffset;
        for (let bit = first; bit < sent.length; bit += wordInterval * frameInterval * wordBits) {
          sent.fill(index, bit, bit + bits);
        }
      });
      const index = new FrameIndex(shape, placements);
      for (let cell = 0; cell < minorFrameWords * minorFrames; cell++) {
        for (const piece of index.piecesAt({
          word: cell % minorFrameWords,
          frame: Math.floor(cell / minorFrameWords),
        })) {
          const bit = cell * wordBits + piece.bitOffset;
          found.fill(piece.placement, bit, bit + piece.bits);
        }
      }
      expect(found).toEqual(sent);
    }),
    { numRuns: 60 },
  );
});
