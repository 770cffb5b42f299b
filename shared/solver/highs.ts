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

/** `feasible` is a solution found before a limit; `undecided` is a limit reached with none. */
export type ProgramResult =
  { status: 'optimal' | 'feasible'; values: number[] } | { status: 'infeasible' | 'undecided' };

let loading: Promise<Highs> | undefined;

/** Compiling HiGHS takes about 100 ms, which most solves never need to spend. */
export function loadHighs(): Promise<Highs> {
  loading ??= import('highs').then((module) => (module.default as unknown as () => Promise<Highs>)());
  return loading;
}

const PRIMAL_FEASIBLE = 2;

/** Minimises the total cost. It blocks the thread, and HiGHS may overrun `seconds` on a large program. */
export async function solveIntegerProgram(
  { rows, columns }: IntegerProgram,
  limits: ProgramLimits,
): Promise<ProgramResult> {
  if (columns.length === 0) {
    const holds = rows.every(({ lower, upper }) => lower <= 0 && upper >= 0);
    return holds ? { status: 'optimal', values: [] } : { status: 'infeasible' };
  }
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
