import { describeProblem } from '../../../../shared/formats/list/problems.ts';
import { readList } from '../../../../shared/formats/list/read-list.ts';
import type { ListOptions } from '../../../../shared/formats/list/reading.ts';

/** A reading in a form that is short to assert: each parameter as "name rate bits". */
export async function read(file: string | Uint8Array, options?: ListOptions) {
  const reading = await readList(typeof file === 'string' ? Buffer.from(file) : file, options);
  return {
    ...reading,
    rows: reading.parameters.map(({ name, rate, bits }) => `${name} ${rate} ${bits}`),
    problems: reading.problems.map(describeProblem),
    warnings: reading.warnings.map(describeProblem),
  };
}

/** The rows of a list that must have no problems. */
export async function rowsOf(file: string | Uint8Array, options?: ListOptions) {
  const { rows, problems } = await read(file, options);
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return rows;
}

export async function problemsOf(file: string | Uint8Array, options?: ListOptions) {
  return (await read(file, options)).problems.join('\n');
}
