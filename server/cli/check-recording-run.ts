import { InputError } from '../../shared/model/input-error.ts';
import { formatNumber } from '../../shared/model/number-text.ts';
import { checkRecording } from '../../shared/recording/check-recording.ts';
import {
  describeChannel,
  verdictOf,
  type ChannelReport,
  type RecordingReport,
} from '../../shared/recording/report.ts';
import type { RecordingFlags } from './check-recording.ts';
import { inputChunks, loadMapFile, refuseToReplace, writeResult } from './files.ts';
import { printable, warn } from './terminal.ts';
import { textTable } from './text-table.ts';

const MEGABYTE = 2 ** 20;
const PROGRESS_STEP = 64 * MEGABYTE;

async function* withProgress(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let [read, shown] = [0, 0];
  try {
    for await (const chunk of chunks) {
      yield chunk;
      read += chunk.length;
      if (!process.stderr.isTTY || read < shown + PROGRESS_STEP) continue;
      process.stderr.write(`\rRead ${formatNumber((shown = read) / MEGABYTE, 0)} MB`);
    }
  } finally {
    if (shown > 0) process.stderr.write('\r\x1b[K');
  }
}

function channelText(channel: ChannelReport): string {
  const rows = channel.measurements.map(
    ({ name, samples, lowest = '', highest = '', units = '', remarks }) => [
      name,
      formatNumber(samples),
      String(lowest),
      String(highest),
      units,
      remarks.join(' '),
    ],
  );
  const heading = ['Measurement', 'Samples', 'Lowest', 'Highest', 'Units', 'Remarks'];
  return [
    `Channel ${channel.channel}: ${describeChannel(channel)}`,
    ...channel.faults.map((fault) => `  Fault: ${fault}`),
    ...(rows.length > 0 && channel.minorFrames > 0 ? ['', textTable([heading, ...rows], [1, 2, 3])] : []),
  ].join('\n');
}

function reportText(report: RecordingReport): string {
  return `${[...report.channels.map(channelText), verdictOf(report), report.notProved].join('\n\n')}\n`;
}

function plotCsv({ channels }: RecordingReport): string {
  const rows = channels.flatMap(({ channel, plot = [] }) =>
    plot.map((point) => `${channel},${point.join()}\n`),
  );
  return `channel,seconds,lowest,highest\n${rows.join('')}`;
}

export async function runRecordingCheck(path: string, flags: RecordingFlags): Promise<void> {
  const { channel, plot: name, from, to, format, out } = flags;
  if (name === undefined && (from ?? to) !== undefined)
    throw new InputError('--from and --to are for --plot only.');
  if (path === '-' && flags.map === '-') throw new InputError('Only one of the files can be standard input.');
  await refuseToReplace(flags.map === undefined ? [] : [flags.map], out);
  const map = flags.map === undefined ? undefined : await loadMapFile(flags.map);
  const plot = name === undefined ? undefined : { name, from, to };
  const report = await checkRecording(withProgress(inputChunks(path)), { map, channel, plot });

  for (const warning of report.warnings) warn(warning);
  for (const { channel: id, warnings, faults } of report.channels)
    for (const warning of [...warnings, ...(plot ? faults : [])]) warn(`Channel ${id}: ${warning}`);
  if (!report.passed) process.exitCode = 1;
  if (format === 'json') await writeResult(`${JSON.stringify(report, undefined, 2)}\n`, out);
  else await writeResult(plot ? plotCsv(report) : printable(reportText(report)), out);
}
