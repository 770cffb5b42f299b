import { parse } from 'csv-parse/browser/esm/sync';
import { parseRate } from '../../model/rate.ts';
import type { ListOptions, ListReading } from './reading.ts';

/** Reads a parameter list. What is wrong with its rows comes back in `problems`. */
export async function readList(bytes: Uint8Array, options: ListOptions = {}): Promise<ListReading> {
  const rows: string[][] = parse(new TextDecoder().decode(bytes), { delimiter: options.separator ?? ',' });
  const reading: ListReading = {
    parameters: [],
    parameterRows: [],
    problems: [],
    warnings: [],
    table: { rows },
    headerRow: 1,
    columns: { name: 0, rate: 1, bits: 2 },
  };
  rows.slice(1).forEach(([name = '', text = '', bits, kind], index) => {
    const rate = parseRate(text);
    if (!rate.ok) {
      reading.problems.push({ row: index + 2, parameter: name, message: rate.reason });
      return;
    }
    reading.parameters.push({
      name,
      rate: rate.rate,
      bits: Number(bits),
      ...(kind === 'stream' && { kind }),
    });
    reading.parameterRows.push(index + 2);
  });
  return reading;
}
