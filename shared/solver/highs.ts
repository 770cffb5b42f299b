import type { Highs, VariableType } from 'highs';

export interface Row {
  lower: number;
  upper: number;
}

/** A whole-number variable from 0 to `upper`, with its coefficient in each row that it appears in. */
export interface Column {
  upper: number;
  cost?: number;
  rows: number[];
  /** Absent means 1 in every row. */
  values?: number[];
}

export interface IntegerProgram {
  rows: Row[];
  columns: Column[];
}

export interface ProgramLimits {
  seconds: number;
  /** Unlike the time limit, a limit on branch-and-bound nodes stops every run at the same point. */
  nodes?: number;
}

/** `feasible` is a solution found before a limit; `undecided` is neither a solution nor a proof. */
export type ProgramResult =
  { status: 'optimal' | 'feasible'; values: number[] } | { status: 'infeasible' | 'undecided' };

let loading: Promise<Highs> | undefined;

/** Compiling HiGHS takes about 100 ms, which most solves never need to spend. */
export function loadHighs(): Promise<Highs> {
  loading ??= import('highs').then((module) => (module.default as unknown as () => Promise<Highs>)());
  return loading;
}

const PRIMAL_FEASIBLE = 2;

/** Costs may be fractions, so two sums of them count as equal within this. */
const COST_TOLERANCE = 1e-6;

/**
 * Minimises the total cost. It blocks the thread, and HiGHS may overrun `seconds` on a large program.
 *
 * HiGHS's presolve has called a solvable program infeasible. So a solution counts only once it has been checked
 * here, and `infeasible` or `optimal` only when a second search, without presolve, comes to the same answer.
 */
export async function solveIntegerProgram(
  program: IntegerProgram,
  limits: ProgramLimits,
  search: ProgramSearch = searchWithHighs,
): Promise<ProgramResult> {
  if (program.columns.length === 0) {
    return isSolution(program, []) ? { status: 'optimal', values: [] } : { status: 'infeasible' };
  }
  const end = performance.now() + limits.seconds * 1000;
  const ask = async (presolve: boolean): Promise<ProgramResult | { status: 'wrong' }> => {
    const result = await search(program, { ...limits, seconds: (end - performance.now()) / 1000 }, presolve);
    return 'values' in result && !isSolution(program, result.values) ? { status: 'wrong' } : result;
  };
  const first = await ask(true);
  if (first.status === 'undecided' || first.status === 'feasible') return first;
  const hasCosts = program.columns.some(({ cost }) => cost);
  if (first.status === 'optimal' && !hasCosts) return first;

  const second = await ask(false);
  if (first.status === 'infeasible' && second.status === 'infeasible') return first;
  const costOf = (values: number[]): number =>
    values.reduce((sum, value, index) => sum + value * (program.columns[index]!.cost ?? 0), 0);
  const solutions = [first, second].flatMap((result) => ('values' in result ? [result.values] : []));
  const [values, dearer] = solutions.sort((a, b) => costOf(a) - costOf(b));
  if (!values) return { status: 'undecided' };
  const agreed = second.status === 'optimal' && dearer && costOf(dearer) - costOf(values) < COST_TOLERANCE;
  return { status: agreed || !hasCosts ? 'optimal' : 'feasible', values };
}

/** The programs here have whole coefficients, so these sums are exact. */
function isSolution({ rows, columns }: IntegerProgram, values: readonly number[]): boolean {
  const sums = new Float64Array(rows.length);
  for (const [index, column] of columns.entries()) {
    const value = values[index]!;
    if (!(Number.isInteger(value) && value >= 0 && value <= column.upper)) return false;
    if (value > 0) column.rows.forEach((row, entry) => (sums[row]! += value * (column.values?.[entry] ?? 1)));
  }
  return rows.every(({ lower, upper }, row) => lower <= sums[row]! && sums[row]! <= upper);
}

/** One answer, unchecked and unconfirmed. */
export type ProgramSearch = typeof searchWithHighs;

async function searchWithHighs(
  { rows, columns }: IntegerProgram,
  limits: ProgramLimits,
  presolve: boolean,
): Promise<ProgramResult> {
  const highs = await loadHighs();
  const { modelStatus, variableType } = highs.constants;
  const starts = [0];
  for (const column of columns) starts.push(starts.at(-1)! + column.rows.length);
  const size = { numRows: rows.length, numCols: columns.length };
  const data = {
    ...size,
    colCost: columns.map(({ cost }) => cost ?? 0),
    colLower: columns.map(() => 0),
    colUpper: columns.map(({ upper }) => upper),
    rowLower: rows.map(({ lower }) => lower),
    rowUpper: rows.map(({ upper }) => upper),
    integrality: columns.map((): VariableType => variableType.integer),
    matrix: {
      ...size,
      format: 'csc' as const,
      starts,
      indices: columns.flatMap((column) => column.rows),
      values: columns.flatMap((column) => column.values ?? column.rows.map(() => 1)),
    },
  };
  return highs.withModel(data, (model): ProgramResult => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: Math.max(limits.seconds, 0.001) });
    if (!presolve) model.options.set({ presolve: 'off', random_seed: 1 });
    if (limits.nodes !== undefined) model.options.set('mip_max_nodes', limits.nodes);
    model.run();
    const status = model.getModelStatus();
    if (status === modelStatus.infeasible) return { status: 'infeasible' };
    if (model.info.get('primal_solution_status') !== PRIMAL_FEASIBLE) return { status: 'undecided' };
    return {
      status: status === modelStatus.optimal ? 'optimal' : 'feasible',
      values: Array.from(model.getSolution().colValue, Math.round),
    };
  });
}
