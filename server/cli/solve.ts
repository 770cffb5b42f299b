import { InvalidArgumentError, Option, type Command } from 'commander';
import type { SolveMethod } from '../../shared/model/map.ts';
import { DEFAULT_OPTIONS } from '../../shared/model/options.ts';
import { addConstraintFlags, type ConstraintFlags } from './constraint-flags.ts';
import { addListFlags, type ListFlags } from './list-flags.ts';

export interface SolveFlags extends ConstraintFlags, ListFlags {
  method: SolveMethod;
  timeLimit: number;
  keep?: string;
  format?: 'summary' | 'json';
  out?: string;
  quiet?: boolean;
}

export function wantsJson({ format, out = '' }: SolveFlags): boolean {
  return format ? format === 'json' : /\.json$/i.test(out);
}

function seconds(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) throw new InvalidArgumentError('Give seconds, as in 30 or 0.5.');
  return Number(text);
}

const NOTES = `
Unless set, words have ${DEFAULT_OPTIONS.wordBits} bits, the sync is as many words as fit in 33 bits, and the class is 1.
With --keep, these come from the kept map, as do packing and reserved words.

Examples:
  cyclemap solve list.csv --out map.json
  cyclemap solve list.csv --word-bits 12 --pack --bit-rate 3072,6144
  cyclemap solve list.csv --keep map.json --out next.json`;

/** The options of `solve`, which `fit` and `split` take too. `json` says what that format gives. */
export function addSolveFlags(command: Command, json: string): Command {
  command
    .addOption(
      new Option('--method <name>', "our search, the paper's DaC, or the paper's DCM-Opt")
        .choices(['best', 'dac', 'ilp'])
        .default(DEFAULT_OPTIONS.method),
    )
    .option('--keep <map.json>', 'move as little as possible from that map')
    .option(
      '--time-limit <seconds>',
      'then return the best map so far',
      seconds,
      DEFAULT_OPTIONS.timeLimitSeconds,
    )
    .addOption(
      new Option('--format <name>', `json is ${json}, and the default for --out FILE.json`).choices([
        'summary',
        'json',
      ]),
    )
    .option('-o, --out <file>', 'write the result there, not to standard output')
    .option('-q, --quiet', 'show no progress')
    .helpOption('-h, --help');
  return addListFlags(addConstraintFlags(command).optionsGroup('Reading the list:'));
}

export function register(program: Command): void {
  const command = program
    .command('solve')
    .description('build a map at the lowest bit rate')
    .argument('<list>', 'a parameter list or a TMATS file');
  addSolveFlags(command, 'the map file')
    .addHelpText('after', NOTES)
    .action(async (list: string, flags: SolveFlags) => {
      const { runSolve } = await import('./solve-run.ts');
      await runSolve(list, flags);
    });
}
