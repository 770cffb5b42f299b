import type { Command } from 'commander';
import { readInputFile, writeResult } from './files.ts';
import { warn } from './terminal.ts';

interface ImportFlags {
  link?: string;
  out?: string;
}

async function importLink(path: string, flags: ImportFlags): Promise<void> {
  const { readTmats } = await import('../../shared/formats/tmats/read-tmats.ts');
  const { chooseLink, layoutOf } = await import('../../shared/formats/tmats/link.ts');
  const { writeMapFile } = await import('../../shared/formats/map-file/map-file.ts');
  const reading = readTmats(await readInputFile(path));
  const link = chooseLink(reading, flags.link);
  for (const note of [...reading.notes, ...link.notes]) warn(note);
  await writeResult(writeMapFile(layoutOf(link)), flags.out);
}

export function register(program: Command): void {
  program
    .command('import')
    .description('print the map file for a link of a TMATS file or a recording')
    .argument('<file>', 'a TMATS file or a Chapter 10 recording, or - for standard input')
    .option('--link <name>', 'the link, where the file has several')
    .option('-o, --out <file>', 'write to this file')
    .action(importLink);
}
