import { InvalidArgumentError, Option, type Command } from 'commander';

export interface RecordingFlags {
  channel?: number;
  map?: string;
  format: 'text' | 'json';
  plot?: string;
  from?: number;
  to?: number;
  out?: string;
}

const NOTES = `
With a map and no channel, the channels that the setup record gives the map's frame are checked, or else all.
Exits with 0 if no channel has a fault, and with 1 if any has.`;

function parseChannel(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 0 to 65535.');
}

function parseSeconds(text: string): number {
  if (/^-?(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds.');
}

export function register(program: Command): void {
  program
    .command('check-recording')
    .description('check the PCM of a Chapter 10 recording against its setup record, or against a map')
    .argument('<file>', 'a Chapter 10 recording, or - for standard input')
    .option('--channel <id>', 'check this channel alone', parseChannel)
    .option('--map <map.json>', 'check against this map file')
    .addOption(new Option('--format <format>', 'of the result').choices(['text', 'json']).default('text'))
    .option('--plot <name>', 'give this measurement against time, as CSV or in the JSON')
    .option('--from <seconds>', 'where the plot starts', parseSeconds)
    .option('--to <seconds>', 'where the plot ends', parseSeconds)
    .option('-o, --out <file>', 'write the result there, not to standard output')
    .addHelpText('after', NOTES)
    .action(async (path: string, flags: RecordingFlags) => {
      const { runRecordingCheck } = await import('./check-recording-run.ts');
      await runRecordingCheck(path, flags);
    });
}
