import { Command } from 'commander';
import { expect, it } from 'vitest';
import { addConstraintFlags, flagsText, statedConstraints } from '../../../server/cli/constraint-flags.ts';
import { failureSummary, fullSummary } from '../../../server/cli/solve-summary.ts';
import { printable } from '../../../server/cli/terminal.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import { problemOf } from '../../support/problems.ts';
import { SAMPLE_LIST, SAMPLE_MAP } from '../../support/sample-map.ts';

function constraintsFrom(line: string) {
  const command = addConstraintFlags(new Command().exitOverride().configureOutput({ writeErr() {} }));
  const words = line.replaceAll('"', '').split(' ').filter(Boolean);
  return statedConstraints(command.parse(words, { from: 'user' }).opts());
}

it('has a flag for every constraint, and prints a remedy as flags that read back the same', () => {
  const options: Required<Omit<SolveOptions, 'method' | 'timeLimitSeconds'>> = {
    wordBits: 12,
    syncBits: 24,
    formatClass: 2,
    pack: true,
    bitRates: [3072, 6144],
    maxBitRate: 10_000,
    minorFrameRate: '25/2',
    minorFrameWords: 64,
    minorFrames: 4,
    maxMajorFrameSeconds: '0.5',
    frameIdWord: 3,
    sparePercent: 10,
    reservedWords: [5, 9],
    pins: [{ name: 'A=B:1', word: 2, frame: 3, bitOffset: 4 }],
    clock: 40_000_000,
    bitRateStep: 1000,
    powerOfTwo: 'rates',
    wholeSecond: true,
    maxMinorFrameBits: 24_000,
    noFrameId: true,
    timeWords: 'bcd',
    timeWordsRate: '12.5',
    majorFrameCounter: true,
    syncPattern: 'FAF320',
    lineCode: 'BIO-L',
    randomize: true,
    fillWord: 'AAA',
    modulation: 'soqpsk',
    widthMeasure: 'spacing',
    widthFactor: '1.5',
    maxWidthMhz: '4.5',
  };
  expect(constraintsFrom(flagsText(options))).toEqual(options);
});

it.each([
  ['', {}],
  ['--no-pack --class II', { pack: false, formatClass: 2 }],
  ['--reserve 5,9-11 --reserve 2', { reservedWords: [5, 9, 10, 11, 2] }],
  [
    '--pin A=7 --pin B=2:3:1',
    {
      pins: [
        { name: 'A', word: 7 },
        { name: 'B', word: 2, frame: 3, bitOffset: 0 },
      ],
    },
  ],
])('reads "%s"', (line, options) => expect(constraintsFrom(line)).toEqual(options));

it.each([
  ['--bit-rate 1,000,000', 'without thousands marks'],
  ['--bit-rate 5M', 'in digits only'],
  ['--reserve 9-5', 'rising ranges'],
  ['--pin A=0', 'counted from 1'],
  ['--class 3', 'Give 1 or 2'],
])('refuses "%s"', (line, message) => expect(() => constraintsFrom(line)).toThrow(message));

it('summarises the bound, the rate setter, the moves and the other shapes', () => {
  const summary = fullSummary(
    {
      status: 'solved',
      map: { ...SAMPLE_MAP, lowerBound: 12_800 },
      rateSetter: 'FAST',
      alternatives: [{ bitRate: 19_200, minorFrameWords: 12, minorFrames: 2, efficiency: 0.32 }],
      keep: { frameKept: true, moved: ['SLOW'], message: 'The frame is kept.' },
      timedOut: true,
    },
    problemOf(SAMPLE_LIST),
  );
  expect(summary).toMatch(/Lower bound +12,800 bit\/s; this map is 25.00% above it/);
  expect(summary).toMatch(/Rate set by +FAST, at 200 Hz/);
  expect(summary).toMatch(/Time limit +reached at 10 s/);
  expect(summary).toMatch(/overhead +4,800 bit\/s +30.00%/);
  expect(summary).toContain('The frame is kept.\n  Moved: SLOW');
  expect(summary).toContain('19,200 bit/s  32.00%  --minor-frame-words 12 --minor-frames 2');
});

it("calls only the search's failure a proof, and gives each remedy's flags", () => {
  const remedy = { message: 'Pack.', set: { pack: true }, unset: ['sparePercent' as const], bitRate: 2880 };
  const outcome = { status: 'impossible' as const, reason: 'Too much.', remedies: [remedy] };
  expect(failureSummary(outcome, 'best')).toMatch(
    /proven impossible[^]*2,880 bit\/s with --pack, without --spare/,
  );
  expect(failureSummary(outcome, 'dac')).not.toContain('proven');
});

it('keeps control characters away from the terminal', () => {
  expect(printable('A\u001b[2J\tB\n')).toBe('A\uFFFD[2J\tB\n');
});
