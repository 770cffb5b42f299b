import type { Command } from 'commander';
import { collect } from './constraint-flags.ts';
import { addSolveFlags, type SolveFlags } from './solve.ts';

export interface SplitFlags extends SolveFlags {
  together?: string[];
  apart?: string[];
}

const NOTES = `
The link's limit is --bit-rate, or --max-bit-rate, or else the class's top rate.
A name in several lists is carried once on each flight that needs it. Every list's safety lines fly on every flight.
Exits with 1 if a list is too big to fly alone. The others are still split.

Examples:
  cyclemap split requests/*.csv --bit-rate 624000
  cyclemap split a.csv b.csv c.csv d.csv --bit-rate 624000 --together a.csv,b.csv --apart c.csv,d.csv --out flights.json`;

export function register(program: Command): void {
  const command = program
    .command('split')
    .description('put whole lists on the fewest flights')
    .argument('<list...>', 'parameter lists or TMATS files, one for each request')
    .option('--together <list,list…>', 'those lists share a flight; repeatable', collect)
    .option('--apart <list,list…>', 'no two of those lists share a flight; repeatable', collect);
  addSolveFlags(command, 'the flights with their maps')
    .addHelpText('after', NOTES)
    .action(async (lists: string[], flags: SplitFlags) => {
      const { runSplit } = await import('./split-run.ts');
      await runSplit(lists, flags);
    });
}
