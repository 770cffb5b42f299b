import type { Command } from 'commander';
import { collect } from './constraint-flags.ts';
import { addSolveFlags, type SolveFlags } from './solve.ts';

export interface FitFlags extends SolveFlags {
  protect?: string[];
  giveUp?: string[];
}

const NOTES = `
The link's limit is --bit-rate, or --max-bit-rate, or else the class's top rate.
The list's columns priority (safety, required, desired, optional) and min_rate_hz say what may be cut.
Exits with 1 if the safety lines alone have no map.

Examples:
  cyclemap fit list.csv --bit-rate 144000
  cyclemap fit list.csv --bit-rate 144000 --protect NZ --give-up VIDEO --out map.json
  cyclemap check list.csv map.json --fitted`;

export function register(program: Command): void {
  const command = program
    .command('fit')
    .description('carry as much of a list as the link holds, by priority')
    .argument('<list>', 'a parameter list or a TMATS file')
    .option('--protect <name>', 'that line flies at its full rate; repeatable', collect)
    .option('--give-up <name>', 'that line is left out, with its group; repeatable', collect);
  addSolveFlags(command, 'the map file of what flies')
    .addHelpText('after', NOTES)
    .action(async (list: string, flags: FitFlags) => {
      const { runFit } = await import('./fit-run.ts');
      await runFit(list, flags);
    });
}
