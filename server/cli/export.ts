import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { FILE_TYPES } from '../../shared/formats/export/file-types.ts';
import { EXPORT_FORMATS, type ExportFormat } from '../../shared/formats/export/formats.ts';
import { InputError } from '../../shared/model/input-error.ts';
import { loadMapFile, writeResult } from './files.ts';
import { warn } from './terminal.ts';

interface ExportFlags {
  format?: ExportFormat;
  out?: string;
  name?: string;
  seconds?: number;
  majorFrames?: number;
}

function formatOf({ format, out = '', seconds, majorFrames }: ExportFlags): ExportFormat {
  const extension = extname(out).slice(1).toLowerCase();
  const chosen =
    format ?? EXPORT_FORMATS.find((known) => [known, FILE_TYPES[known].extension].includes(extension));
  if (!chosen) throw new InputError(`Choose a format with --format: ${EXPORT_FORMATS.join(', ')}.`);
  if (chosen !== 'pcm' && (seconds ?? majorFrames) !== undefined) {
    throw new InputError('--seconds and --major-frames are for --format pcm only.');
  }
  if ((chosen === 'xlsx' || chosen === 'pcm') && !out && process.stdout.isTTY) {
    throw new InputError(
      `${chosen.toUpperCase()} is not text. Name a file with --out, or redirect the output.`,
    );
  }
  return chosen;
}

async function exportFile(path: string, flags: ExportFlags): Promise<void> {
  const format = formatOf(flags);
  const map = await loadMapFile(path);
  const { exportMap } = await import('../../shared/formats/export/export-map.ts');
  const { name: mapName, seconds, majorFrames } = flags;
  const file = await exportMap(map, format, { mapName, seconds, majorFrames });
  if (map.draft) warn('This map is a draft: it comes from a version that was not approved.');
  for (const alteration of file.alterations) warn(alteration);
  await writeResult(file.bytes, flags.out);
}

export function register(program: Command): void {
  program
    .command('export')
    .description('write a map in another format')
    .argument('<map>', 'a map file, or - for standard input')
    .addOption(new Option('--format <format>', "default: by --out's extension").choices(EXPORT_FORMATS))
    .option('-o, --out <file>', 'write to this file')
    .option('--name <name>', 'the name of the link in TMATS and XTCE, and the title of a report')
    .option('--seconds <seconds>', 'the least length of a PCM test stream (default: 1)', Number)
    .option('--major-frames <count>', 'the exact length of a PCM test stream', Number)
    .action(exportFile);
}
