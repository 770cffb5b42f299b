import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import { textTable } from '../../../server/cli/text-table.ts';
import { DEFAULT_OPTIONS } from '../../../shared/model/options.ts';
import { describeMachine } from '../figures.ts';
import { methodTargets } from './comparison.ts';
import { largeTargets } from './large.ts';
import { readListFolder, readSection } from './list-folder.ts';
import { generateList } from './list-generator.ts';
import { packTargets } from './pack.ts';
import { fitTargets, splitTargets } from './planning.ts';
import { readRulesLists, ruleTargets } from './rules.ts';
import type { Target } from './targets.ts';

const PARTS = ['methods', 'rules', 'pack', 'large', 'fit', 'split'] as const;

type Part = (typeof PARTS)[number];

const command = new Command('npm run bench --')
  .description('Compares the three methods and checks the targets of best. Exits with 1 if one is missed.')
  .argument('[folder]', 'a folder of lists, with an optional reference.json; else generated lists')
  .addOption(new Option('--part <name>', 'only this part').choices(PARTS))
  .option('--only <text>', 'only lists with this in their name')
  .option(
    '--lists-from <folder>',
    'where the lists of a rules section are (default: "lists" beside the folder)',
  )
  .option('--lists <count>', 'how many lists to generate', Number, 40)
  .option('--seed <number>', 'which series to generate', Number, 1)
  .option('--time-limit <seconds>', 'for each solve', Number, DEFAULT_OPTIONS.timeLimitSeconds)
  .option('--no-large', 'skip the cases of 3,000 parameters and more')
  .parse();
const flags = command.opts<{
  part?: Part;
  only?: string;
  listsFrom?: string;
  lists: number;
  seed: number;
  timeLimit: number;
  large: boolean;
}>();

// npm runs a script in the package's folder, wherever it was called from.
const fromCaller = (path: string) => resolve(process.env.INIT_CWD ?? '.', path);
const folder = command.args[0] && fromCaller(command.args[0]);
const hasSections =
  folder &&
  (
    await Promise.all(
      (['rules', 'pack', 'fit', 'split'] as const).map((section) => readSection(folder, section)),
    )
  ).some(Boolean);

const seeded = () =>
  Array.from({ length: flags.lists }, (_, index) => ({ ...generateList(index, flags.seed), reference: {} }));
const isChosen = ({ name }: { name: string }) => name.includes(flags.only ?? '');

const RUNNERS: Record<Part, () => Promise<Target[]>> = {
  async methods() {
    if (hasSections) return [];
    return methodTargets(
      (folder ? await readListFolder(folder) : seeded()).filter(isChosen),
      flags.timeLimit,
    );
  },
  async rules() {
    if (!folder) return ruleTargets(seeded().filter(isChosen), flags.timeLimit);
    const listFolder = flags.listsFrom ? fromCaller(flags.listsFrom) : resolve(folder, '../lists');
    return ruleTargets((await readRulesLists(folder, listFolder)).filter(isChosen), flags.timeLimit);
  },
  pack: () => packTargets(folder, flags),
  large: async () => (flags.large ? largeTargets(flags) : []),
  fit: () => fitTargets(folder, flags),
  split: () => splitTargets(folder, flags),
};

console.log(`${describeMachine()}; ${flags.timeLimit} s a solve; figures in bit/s`);
const targets: Target[] = [];
for (const part of flags.part ? [flags.part] : PARTS) targets.push(...(await RUNNERS[part]()));
if (targets.length === 0) command.error('There are no lists to run.');

const verdictOf = (met?: boolean) => (met === undefined ? '' : met ? 'met' : 'MISSED');
console.log(`\n${textTable(targets.map(({ name, result, met }) => [verdictOf(met), name, result]))}`);
process.exitCode = targets.some(({ met }) => met === false) ? 1 : 0;
