import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { loadList } from '../../../server/cli/load-list.ts';
import type { FitProblem } from '../../../shared/model/fit.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import { PRIORITIES, wordsFor, type Parameter } from '../../../shared/model/parameter.ts';
import { needCells } from '../../../shared/model/priority.ts';
import type { SplitProblem, SplitRequest } from '../../../shared/model/split.ts';
import { parseOptions } from '../../../shared/model/validation/options.ts';
import { readSection } from './list-folder.ts';
import { seededRandom, weightedDraw } from './list-generator.ts';
import { drawMixedLines } from './mixed-lists.ts';

export interface FitCase {
  name: string;
  problem: FitProblem;
  /** The counts to match or beat. */
  score?: number[];
}

export interface SplitCase {
  name: string;
  problem: SplitProblem;
  /** The fewest there can be. */
  flights?: number;
}

const WORD_BITS = 16;
/** Of a hundred lines, for each priority. */
const PRIORITY_SHARES = [6, 38, 38, 18];
const SLOWABLE_SHARE = 0.5;
const CUSTOMERS = 12;

function wordRateOf(lines: Parameter[]): number {
  return lines.reduce((sum, { rate, bits }) => sum + Number(rate) * wordsFor(bits, WORD_BITS), 0);
}

/** A link of about this many words a second, at a round bit rate. */
function linkFor(wordRate: number, stated: Partial<SolveOptions>): SolveOptions {
  const bitRate = Math.ceil(wordRate / 1000) * 1000 * WORD_BITS;
  return parseOptions({ bitRates: [bitRate], formatClass: bitRate > 5_000_000 ? 2 : 1, ...stated });
}

/** Long lists are mostly slow, or no minor frame would hold them. */
function slownessFor(lines: number): number {
  return lines > 1000 ? 0.3 : 0.2;
}

/** A list that asks for a third to twice more than its link carries. */
export function generateFit(
  lines: number,
  index: number,
  seed: number,
  stated: Partial<SolveOptions> = {},
): FitCase {
  const random = seededRandom(seed * 1_000_081 + index);
  const { kind, parameters: plain } = drawMixedLines(lines, index, random, slownessFor(lines));
  const drawPriority = weightedDraw([...PRIORITIES.keys()], PRIORITY_SHARES, random);
  const parameters = plain.map((line): Parameter => {
    const minRate =
      random() < SLOWABLE_SHARE ? String(Number(line.rate) / (random() < 0.5 ? 2 : 4)) : undefined;
    return { ...line, ...needCells({ rate: line.rate, priority: PRIORITIES[drawPriority()], minRate }) };
  });
  const customers = Array.from({ length: CUSTOMERS }, (_, customer) => ({
    id: `C${customer + 1}`,
    names: parameters.filter((_, line) => line % CUSTOMERS === customer).map(({ name }) => name),
  }));
  const safety = wordRateOf(parameters.filter(({ priority }) => priority === 'safety'));
  const share = (0.3 + 0.45 * random()) * (stated.pack ? 0.75 : 1);
  const options = linkFor(Math.max(wordRateOf(parameters) * share, 1.5 * safety), stated);
  return {
    name: `over-${kind}-${lines}${stated.pack ? '-packed' : ''}`,
    problem: { parameters, options, customers },
  };
}

/** Requests of uneven sizes, which draw on a few common sets of lines, on a link that carries a few of them. */
export function generateSplit(
  count: number,
  lines: number,
  index: number,
  seed: number,
  stated: Partial<SolveOptions> = {},
): SplitCase {
  const random = seededRandom(seed * 1_000_099 + index);
  const { kind, parameters } = drawMixedLines(lines, index, random, slownessFor(lines));
  const setSize = Math.ceil(lines / count / 2);
  const common = Array.from({ length: Math.ceil(count / 3) }, () => parameters.splice(0, setSize));
  const drawOwner = weightedDraw(
    [...Array(count).keys()],
    Array.from({ length: count }, () => 0.4 + random()),
    random,
  );
  const owners = parameters.map(drawOwner);
  const requests = Array.from({ length: count }, (_, request): SplitRequest => {
    const own = parameters.filter((_, line) => owners[line] === request);
    const shared = common.filter(() => random() < 1.3 / common.length).flat();
    const marked = own.map((line): Parameter =>
      random() < 0.02 && Number(line.rate) < 100 ? { ...line, priority: 'safety' } : line,
    );
    return { id: `R${request + 1}`, parameters: [...marked, ...shared] };
  });
  const largest = Math.max(...requests.map((request) => wordRateOf(request.parameters)));
  const wordRate = Math.max(
    1.3 * largest,
    wordRateOf([...parameters, ...common.flat()]) / (2 + (random() * count) / 6),
  );
  return { name: `campaign-${kind}-${count}`, problem: { requests, options: linkFor(wordRate, stated) } };
}

export async function readFitCases(folder: string, stated: Partial<SolveOptions>): Promise<FitCase[]> {
  const section = await readSection<{ bitRate: number; score: number[] }>(folder, 'fit');
  return Promise.all(
    Object.entries(section ?? {}).map(async ([name, { bitRate, score }]) => {
      const parameters = await loadList(join(folder, `${name}.csv`), {}, WORD_BITS);
      return {
        name,
        problem: { parameters, options: parseOptions({ bitRates: [bitRate], ...stated }) },
        score,
      };
    }),
  );
}

export async function readSplitCases(folder: string, stated: Partial<SolveOptions>): Promise<SplitCase[]> {
  const section = await readSection<{ bitRate: number; flights: number }>(folder, 'split');
  return Promise.all(
    Object.entries(section ?? {}).map(async ([name, { bitRate, flights }]) => {
      const files = (await readdir(join(folder, name))).filter((file) => file.endsWith('.csv')).sort();
      const requests = await Promise.all(
        files.map(async (id) => ({ id, parameters: await loadList(join(folder, name, id), {}, WORD_BITS) })),
      );
      return {
        name,
        problem: { requests, options: parseOptions({ bitRates: [bitRate], ...stated }) },
        flights,
      };
    }),
  );
}
