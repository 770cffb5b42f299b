import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { canonicalCell } from '../../../../shared/model/meaning/canonical.ts';
import { MEANING_FIELDS } from '../../../../shared/model/meaning/cells.ts';
import { describeChange, meaningChanges } from '../../../../shared/model/meaning/compare.ts';
import {
  cellsOfMeaning,
  meaningFaults,
  meaningOf,
  usableCells,
} from '../../../../shared/model/meaning/meaning.ts';
import { engineeringValues } from '../../../../shared/model/meaning/values.ts';
import { parseParameters } from '../../../../shared/model/validation/parameters.ts';

describe('a cell in its one spelling', () => {
  it.each([
    ['type', 'int16', 'signed'],
    ['type', 'TYPE_UINT32', 'unsigned'],
    ['type', 'uint8_t', 'unsigned'],
    ['type', "2's comp", 'signed'],
    ['type', '16-bit signed integer', 'signed'],
    ['type', 'One’s Complement', 'ones-complement'],
    ['type', 'Sign & Magnitude', 'sign-magnitude'],
    ['type', 'Offset Binary', 'offset-binary'],
    ['type', 'IEEE-754 single', 'float'],
    ['type', 'float64', 'float64'],
    ['type', 'S7.8', 'S7.8'],
    ['scale', '+.500', '0.500'],
    ['scale', '1.25E-03', '1.25e-3'],
    ['scale', '0.12345678901234567890123', '0.12345678901234567890123'],
    ['scale', '180 / 2^15', '0.0054931640625'],
    ['scale', '−2^-2', '-0.25'],
    ['scale', '5/1023', '5/1023'],
    ['offset', 'see note', 'see note'],
    ['polynomial', '1.50, -2, 3e-6', '1.50 - 2*x + 3e-6*x^2'],
    ['polynomial', 'y = 2x² - x', '0 - 1*x + 2*x^2'],
    ['table', '(0, -40) (0x10, 1.0)', '0=-40; 16=1.0'],
    ['table', '0:-40, 10:5', '0=-40; 10=5'],
    ['states', '0: Gear up, locked, 1: Down', '0=Gear up, locked; 1=Down'],
    ['states', '0 = OFF\n0x1F = ON', '0=OFF; 31=ON'],
    ['states', '0=OFF 1=ON', '0=OFF; 1=ON'],
    ['states', 'UP=0, DOWN=1', '0=UP; 1=DOWN'],
    ['states', '00=A; 01=B; 10=C', '0=A; 1=B; 2=C'],
    ['states', '0=A, 1-7=B', '0=A, 1-7=B'],
  ] as const)('%s %j is %j', (field, cell, canonical) => {
    expect(canonicalCell(field, cell, 32)).toBe(canonical);
  });

  it('keeps its meaning, and is its own one spelling', () => {
    const piece = fc.constantFrom(...'0 1 10 2.50 - + = ; , x ^ / A " : e ( )'.split(' '), ' ', '\n');
    const cell = fc.array(piece, { minLength: 1, maxLength: 9 }).map((pieces) => pieces.join('').trim());
    const property = fc.property(fc.constantFrom(...MEANING_FIELDS), cell, (field, text) => {
      const canonical = canonicalCell(field, text, 16);
      expect(canonicalCell(field, canonical, 16)).toBe(canonical);
      expect(meaningOf({ bits: 16, [field]: canonical })).toEqual(meaningOf({ bits: 16, [field]: text }));
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });

  it('holds any label of a state', () => {
    const label = fc.stringMatching(/^[A0-9;,=:"|/>{}-]( ?[A0-9;,=:"|/>{}-]){0,6}$/);
    const property = fc.property(fc.array(label, { minLength: 1, maxLength: 3 }), (labels) => {
      const states = labels.map((text, value) => ({ value: String(value), label: text }));
      const meaning = { conversion: { kind: 'states' as const, states } };
      expect(meaningOf({ bits: 2, ...cellsOfMeaning(meaning) })).toEqual(meaning);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('is what a checked parameter holds, and is absent when blank', () => {
    const line = { name: 'A', rate: '1', bits: 16 };
    expect(parseParameters([{ ...line, type: 'int16', scale: 0.5, min: ' ', max: null }])).toStrictEqual([
      { ...line, type: 'signed', scale: '0.5' },
    ]);
  });
});

describe('what cannot be so', () => {
  it.each([
    [{ bits: 12, type: 'float' }, 'type', 'A float has 32 or 64 bits, not 12'],
    [{ bits: 32, type: 'double' }, 'type', 'has 64 bits, but the size is 32'],
    [{ bits: 1, type: 'signed' }, 'type', '2 to 64 bits'],
    [{ bits: 8, scale: 'n/a', offset: '3' }, 'scale', 'is not a number'],
    [{ bits: 8, scale: '0.0' }, 'scale', 'A scale of 0'],
    [{ bits: 8, scale: '1e999' }, 'scale', 'is not a number'],
    [{ bits: 8, polynomial: '5; 0' }, 'polynomial', 'no term in x'],
    [{ bits: 8, table: '0=1; 9=2; 5=3' }, 'table', 'out of order: 5 follows 9'],
    [{ bits: 8, table: '300=1; 400=2' }, 'table', '8 bits hold 0 to 255'],
    [{ bits: 1, states: '0=A; 2=B' }, 'states', 'State 2 does not fit'],
    [{ bits: 2, states: '1=A; 0x1=B' }, 'states', 'given twice'],
    [{ bits: 2, states: '0=A; B' }, 'states', 'not a list of states'],
    [{ bits: 2, scale: '2', states: '0=A' }, 'states', 'only one conversion'],
    [{ bits: 8, min: '5', max: '-5' }, 'max', 'below the min'],
  ])('%j is faulted in its cell, and not used', (cells, field, message) => {
    expect(meaningFaults(cells)).toMatchObject([{ field, message: expect.stringContaining(message) }]);
    expect(meaningOf(cells)).toEqual({});
  });

  it('leaves the other parts in use', () => {
    const cells = { bits: 12, type: 'signed', scale: '?', offset: '1', max: '0' };
    expect(usableCells(cells)).toEqual({ type: 'signed', max: '0' });
  });

  it('lets a scale of 1 stand beside states', () => {
    expect(meaningOf({ bits: 1, scale: '1.0', offset: '0', states: '1=ON' }).conversion?.kind).toBe('states');
  });
});

describe('comparing meanings', () => {
  it('goes by value', () => {
    const before = { bits: 8, scale: '1.50', offset: '-4', min: '10' };
    expect(meaningChanges(before, { bits: 8, type: 'u8', polynomial: '-4.0; 15e-1; 0', min: '1e1' })).toEqual(
      [],
    );
  });

  it('sees a digit that a double would lose, and says it in words', () => {
    const changes = meaningChanges(
      { bits: 8, scale: '1' },
      { bits: 8, type: 'signed', scale: '1.00000000000000000001' },
    );
    expect(changes.map(describeChange)).toEqual([
      "number format from unsigned to two's complement",
      'conversion from scale 1 to scale 1.00000000000000000001',
    ]);
  });
});

describe('an engineering value', () => {
  it.each([
    [{ bits: 16, type: 'signed', scale: '0.00125' }, 0xfce0n, -1],
    [{ bits: 8, type: 'ones-complement' }, 0xfen, -1],
    [{ bits: 8, type: 'sign-magnitude' }, 0x83n, -3],
    [{ bits: 8, type: 'offset-binary' }, 0x7fn, -1],
    [{ bits: 11, type: 'bcd' }, 0x799n, 799],
    [{ bits: 8, type: 'bcd' }, 0x1an, undefined],
    [{ bits: 32, type: 'float' }, 0xc0200000n, -2.5],
    [{ bits: 64, type: 'float' }, 0x3ff8000000000000n, 1.5],
    [{ bits: 8, polynomial: '1 + 2x + 3x^2' }, 2n, 17],
    [{ bits: 10, scale: '5/1023' }, 1023n, 5],
    [{ bits: 8, table: '20=0; 10=100; 0=110' }, 15n, 50],
    [{ bits: 8, table: '0=0; 10=100' }, 11n, undefined],
    [{ bits: 2, type: 'signed', states: '-1=LOW; 1=HIGH' }, 3n, 'LOW'],
  ])('of %j', (cells, pattern, value) => {
    expect(engineeringValues(meaningOf(cells), cells.bits)(pattern)).toBe(value);
  });
});
