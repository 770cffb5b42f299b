import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { FILE_TYPES } from '../../shared/formats/export/file-types.ts';
import { EXPORT_FORMATS, type ExportFormat } from '../../shared/formats/export/formats.ts';
import { InputError } from '../../shared/model/input-error.ts';
import type { RadioOptions } from '../../shared/model/radio.ts';
import { addWidthFlags } from './constraint-flags.ts';
import { loadMapFile, writeResult } from './files.ts';
import { warn } from './terminal.ts';

interface ExportFlags extends Pick<RadioOptions, 'modulation' | 'widthMeasure' | 'widthFactor'> {
  format?: ExportFormat;
  out?: string;
  name?: string;
  seconds?: number;
  majorFrames?: number;
  packed?: boolean;
}

function formatOf({ format, out = '', seconds, majorFrames, packed }: ExportFlags): ExportFormat {
  const extension = extname(out).slice(1).toLowerCase().replace(/^c10$/, 'ch10');
  const chosen =
    format ?? EXPORT_FORMATS.find((known) => [known, FILE_TYPES[known].extension].includes(extension));
  if (!chosen) throw new InputError(`Choose a format with --format: ${EXPORT_FORMATS.join(', ')}.`);
  const isStream = chosen === 'pcm' || chosen === 'ch10';
  if (packed && chosen !== 'ch10') throw new InputError('--packed is for --format ch10 only.');
  if (!isStream && (seconds ?? majorFrames) !== undefined) {
    throw new InputError('--seconds and --major-frames are for --format pcm and ch10 only.');
  }
  if ((chosen === 'xlsx' || isStream) && !out && process.stdout.isTTY) {
    throw new InputError(
      `${chosen.toUpperCase()} is not text. Name a file with --out, or redirect the output.`,
    );
  }
  return chosen;
}

async function radioFor(format: ExportFormat, flags: ExportFlags): Promise<RadioOptions | undefined> {
  const { modulation, widthMeasure, widthFactor } = flags;
  if ((modulation ?? widthMeasure ?? widthFactor) === undefined) return undefined;
  if (format !== 'report' && format !== 'xlsx')
    throw new InputError('Only --format report and xlsx state a width.');
  const { parseOptions } = await import('../../shared/model/validation/options.ts');
  return parseOptions({ modulation, widthMeasure, widthFactor });
}

async function exportFile(path: string, flags: ExportFlags): Promise<void> {
  const format = formatOf(flags);
  const map = await loadMapFile(path);
  const { exportMap, exportRecording } = await import('../../shared/formats/export/export-map.ts');
  const { name: mapName, seconds, majorFrames, packed } = flags;
  const context = { mapName, seconds, majorFrames, packed, radio: await radioFor(format, flags) };
  const file = format === 'ch10' ? exportRecording(map, context) : await exportMap(map, format, context);
  if (map.draft) warn('This map is a draft: it comes from a version that was not approved.');
  for (const alteration of file.alterations) warn(alteration);
  await writeResult('chunks' in file ? file.chunks : file.bytes, flags.out);
}

export function register(program: Command): void {
  const command = program
    .command('export')
    .description('write a map in another format')
    .argument('<map>', 'a map file, or - for standard input')
    .addOption(new Option('--format <format>', "default: by --out's extension").choices(EXPORT_FORMATS))
    .option('-o, --out <file>', 'write to this file')
    .option('--name <name>', 'the name of the link in TMATS and XTCE, and the title of a report')
    .option('--seconds <seconds>', 'the least length of a PCM test stream or recording (default: 1)', Number)
    .option('--major-frames <count>', 'the exact length of a PCM test stream or recording', Number)
    .option('--packed', 'record whole frames, each with its time (default: throughput mode)');
  addWidthFlags(command).action(exportFile);
}
