import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import {
  solveIntegerProgram,
  type IntegerProgram,
  type ProgramResult,
} from '../../../shared/solver/highs.ts';

const LIMITS = { seconds: 60 };

it('solves a program that the presolve of HiGHS calls infeasible', async () => {
  const text = readFileSync(new URL('../../fixtures/solvable-program.json', import.meta.url), 'utf8');
  const program: IntegerProgram = JSON.parse(text, (_, value) => value ?? Infinity);
  const result = await solveIntegerProgram(program, LIMITS);
  expect(result.status).toBe('optimal');
  const chosen = program.columns.filter((_, index) => 'values' in result && result.values[index] === 1);
  program.rows.forEach(({ lower, upper }, row) => {
    const sum = chosen.reduce((total, { rows, values }) => total + (values![rows.indexOf(row)] ?? 0), 0);
    expect(sum).toBeGreaterThanOrEqual(lower);
    expect(sum).toBeLessThanOrEqual(upper);
  });
});

/** Take exactly `count` of two columns, of which the second is the cheaper. */
const choose = (count: number): IntegerProgram => ({
  rows: [{ lower: count, upper: count }],
  columns: [2, 1].map((cost) => ({ upper: 1, cost, rows: [0] })),
});

it('still proves what is true', async () => {
  expect(await solveIntegerProgram(choose(1), LIMITS)).toEqual({ status: 'optimal', values: [0, 1] });
  expect(await solveIntegerProgram(choose(3), LIMITS)).toEqual({ status: 'infeasible' });
});

const ANSWERS = {
  infeasible: { status: 'infeasible' },
  undecided: { status: 'undecided' },
  cheapest: { status: 'optimal', values: [0, 1] },
  dearer: { status: 'optimal', values: [1, 0] },
  'a broken row': { status: 'optimal', values: [1, 1] },
  'a broken bound': { status: 'optimal', values: [-1, 2] },
} satisfies Record<string, ProgramResult>;

it.each([
  ['infeasible', 'undecided', { status: 'undecided' }],
  ['infeasible', 'cheapest', { status: 'feasible', values: [0, 1] }],
  ['dearer', 'cheapest', { status: 'feasible', values: [0, 1] }],
  ['cheapest', 'infeasible', { status: 'feasible', values: [0, 1] }],
  ['cheapest', 'undecided', { status: 'feasible', values: [0, 1] }],
  ['a broken row', 'infeasible', { status: 'undecided' }],
  ['a broken bound', 'dearer', { status: 'feasible', values: [1, 0] }],
] as const)('claims no proof from the answers %s and %s', async (first, second, expected) => {
  const search = async (_: unknown, __: unknown, presolve: boolean) => ANSWERS[presolve ? first : second];
  expect(await solveIntegerProgram(choose(1), LIMITS, search)).toEqual(expected);
});
