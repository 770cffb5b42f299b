import { resolve } from 'node:path';
import { mergeRequests } from '../../shared/merge/merge.ts';
import type { ConflictKind } from '../../shared/merge/rulings.ts';
import { InputError } from '../../shared/model/input-error.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
import type { Split, SplitRequest } from '../../shared/model/split.ts';
import { splitInThread } from '../worker/solve-in-thread.ts';
import { withExactRates } from './constraint-flags.ts';
import { writeResult } from './files.ts';
import { loadList } from './load-list.ts';
import { loadRules } from './load-problem.ts';
import { progressPrinter } from './progress.ts';
import { failureSummary } from './solve-summary.ts';
import { wantsJson } from './solve.ts';
import { splitHeadline, splitSummary, tooBigText } from './split-summary.ts';
import type { SplitFlags } from './split.ts';
import { note, printable, warn } from './terminal.ts';

/** Split itself refuses these, since they leave no one map to make. */
const REFUSED: ConflictKind[] = ['SIZE', 'KIND', 'EXACT_RATE', 'GROUP'];

export async function runSplit(paths: string[], flags: SplitFlags): Promise<void> {
  const rules = await loadRules(flags);
  const { options } = rules;
  const twice = paths.find(
    (path, index) => paths.findIndex((other) => resolve(other) === resolve(path)) < index,
  );
  if (twice !== undefined) throw new InputError(`${twice} is given twice.`);
  const setsIn = (texts: string[] = [], flag: string): string[][] =>
    texts.map((text) => listsIn(text, flag, paths));
  const wishes = { together: setsIn(flags.together, '--together'), apart: setsIn(flags.apart, '--apart') };
  const problem = { requests: await loadRequests(paths, flags, options.wordBits), ...rules, ...wishes };
  const outcome = await splitInThread(problem, { onProgress: progressPrinter(flags, splitHeadline) });
  if (outcome.status !== 'split' || outcome.tooBig.length > 0) process.exitCode = 1;
  if (outcome.status !== 'split') return note(failureSummary(outcome, options.method, options));
  if (!wantsJson(flags)) await writeResult(printable(splitSummary(outcome, options)), flags.out);
  else await writeResult(splitFile(outcome), flags.out);
  if (wantsJson(flags) && !flags.quiet) note(`${splitHeadline(outcome)}.`);
  for (const entry of outcome.tooBig) note(tooBigText(entry));
}

function listsIn(text: string, flag: string, paths: readonly string[]): string[] {
  const lists = text.split(',').map((given) => {
    const path = paths.find((each) => resolve(each) === resolve(given));
    if (path === undefined) throw new InputError(`${flag} names ${given}, which is not one of the lists.`);
    return path;
  });
  if (new Set(lists).size < 2)
    throw new InputError(`${flag} needs two lists or more, with commas between them.`);
  return lists;
}

async function loadRequests(
  paths: readonly string[],
  flags: SplitFlags,
  wordBits: number,
): Promise<SplitRequest[]> {
  const lists = new Map<string, Parameter[]>();
  for (const path of paths) {
    const parameters = await loadList(path, flags, wordBits, `${path}: `).catch((error: unknown) => {
      throw error instanceof InputError && !error.message.includes(path)
        ? new InputError(`${path}: ${error.message}`)
        : error;
    });
    lists.set(path, parameters);
  }
  const marked = withExactRates([...lists.values()].flat(), flags);
  const accepted = Array.from(lists, ([id, { length }]) => ({
    requestId: id,
    customerId: id,
    lines: marked.splice(0, length),
  }));
  // A group's name means something only within its list, and the merge gives each group a name of its own.
  const { lines, conflicts } = mergeRequests(accepted, []);
  for (const { kind, message } of conflicts) if (!REFUSED.includes(kind)) warn(message);
  return paths.map((id) => ({
    id,
    parameters: lines
      .filter(({ requestId }) => requestId === id)
      .map(({ line, group }) => ({ ...line, ...(group && { group }) })),
  }));
}

function splitFile({ flights, lowerBound, optimal, tooBig }: Split): string {
  const file = {
    flights: flights.map(({ requests, map }) => ({ lists: requests, map })),
    lowerBound,
    optimal,
    ...(tooBig.length > 0 && { tooBig: tooBig.map(({ requests, ...why }) => ({ lists: requests, ...why })) }),
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}
