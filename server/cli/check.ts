import type { Command } from 'commander';
import { addConstraintFlags, type ConstraintFlags } from './constraint-flags.ts';
import { addListFlags, type ListFlags } from './list-flags.ts';

export interface CheckFlags extends ConstraintFlags, ListFlags {
  imported?: boolean;
  fitted?: boolean;
  out?: string;
}

const NOTES = `
A constraint that is not given is not checked. The class is the map's own, or 1 if it states none.
Exits with 0 if the map is right, and with 1 if it has faults.`;

export function register(program: Command): void {
  const command = program
    .command('check')
    .description('verify a map against a list')
    .argument('<list>', 'a parameter list or a TMATS file')
    .argument('<map.json>', 'a map file')
    .option(
      '--imported',
      'allow what other tools build: uneven spacing, several frames with no ID, a frame past the limits',
    )
    .option('--fitted', 'allow the cuts that fit may make: a line left out, or slowed to its lowest rate')
    .option('-o, --out <file>', 'write the result there, not to standard output')
    .helpOption('-h, --help');
  addListFlags(addConstraintFlags(command).optionsGroup('Reading the list:'))
    .addHelpText('after', NOTES)
    .action(async (list: string, map: string, flags: CheckFlags) => {
      const { runCheck } = await import('./check-run.ts');
      await runCheck(list, map, flags);
    });
}
