import { InvalidArgumentError, type Command } from 'commander';
import { MAX_WORD_BITS, MIN_WORD_BITS } from '../../shared/model/irig.ts';
import { DEFAULT_OPTIONS } from '../../shared/model/options.ts';
import { writeResult } from './files.ts';
import { addListFlags, type ListFlags } from './list-flags.ts';

interface ReadFlags extends ListFlags {
  wordBits: number;
  out?: string;
}

function parseWordBits(text: string): number {
  const bits = Number(text);
  if (/^\d+$/.test(text) && bits >= MIN_WORD_BITS && bits <= MAX_WORD_BITS) return bits;
  throw new InvalidArgumentError(`Give a whole number from ${MIN_WORD_BITS} to ${MAX_WORD_BITS}.`);
}

async function read(path: string, flags: ReadFlags): Promise<void> {
  const { loadList } = await import('./load-list.ts');
  const { writeList } = await import('../../shared/formats/list/write-list.ts');
  await writeResult(writeList(await loadList(path, flags, flags.wordBits)), flags.out);
}

export function register(program: Command): void {
  const command = program
    .command('read')
    .description('print a list or a TMATS file as it was understood, as CSV')
    .argument('<file>', 'CSV, TSV, XLSX, TMATS or a Chapter 10 recording; - for standard input')
    .option(
      '--word-bits <n>',
      'the size of a word, for sizes given in words',
      parseWordBits,
      DEFAULT_OPTIONS.wordBits,
    )
    .option('-o, --out <file>', 'write to a file');
  addListFlags(command).action(read);
}
