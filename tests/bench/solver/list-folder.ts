import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { loadList } from '../../../server/cli/load-list.ts';
import type { FormatClass } from '../../../shared/model/irig.ts';
import { DEFAULT_OPTIONS } from '../../../shared/model/options.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';

/** An entry of a folder's reference.json, which has one for each list under its file name without the ending. */
interface Reference {
  wordBits?: number;
  class?: FormatClass;
  /** What DCM-Opt must give; null for no map. */
  paperIlp?: number | null;
  /** A bit rate that `best` must match or beat. */
  reached?: number;
}

export interface BenchList {
  name: string;
  parameters: Parameter[];
  reference: Reference;
}

export async function readListFolder(folder: string): Promise<BenchList[]> {
  const referencePath = join(folder, 'reference.json');
  const references: Record<string, Reference> = existsSync(referencePath)
    ? JSON.parse(await readFile(referencePath, 'utf8'))
    : {};
  const lists: BenchList[] = [];
  for (const file of (await readdir(folder)).filter((each) => /\.(csv|tsv|xlsx)$/i.test(each)).sort()) {
    const { name } = parse(file);
    const reference = references[name] ?? {};
    const parameters = await loadList(join(folder, file), {}, reference.wordBits ?? DEFAULT_OPTIONS.wordBits);
    lists.push({ name, parameters, reference });
  }
  return lists;
}

/** A reference.json may instead have sections, each naming the lists for one part of the benchmark. */
export async function readSection<Entry>(
  folder: string,
  section: 'rules' | 'pack' | 'fit' | 'split',
): Promise<Record<string, Entry> | undefined> {
  const path = join(folder, 'reference.json');
  return existsSync(path) ? JSON.parse(await readFile(path, 'utf8'))[section] : undefined;
}
