import { efficiencyOf } from '../../shared/analysis/bit-usage.ts';
import { frameLimitPassed } from '../../shared/model/irig.ts';
import type { DataCycleMap } from '../../shared/model/map.ts';
import { formatCount, formatNumber, formatPercent } from '../../shared/model/number-text.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
import { describeWidth, radioOf, type RadioOptions } from '../../shared/model/radio.ts';
import { parseStatedOptions } from '../../shared/model/validation/options.ts';
import { checkRadioOptions } from '../../shared/model/validation/radio.ts';
import { cutsIn } from '../../shared/solver/fit/cuts.ts';
import { verifyMap, type Fault } from '../../shared/verifier/verify.ts';
import type { CheckFlags } from './check.ts';
import { statedConstraints, withExactRates } from './constraint-flags.ts';
import { loadMapFile, writeResult } from './files.ts';
import { loadList } from './load-list.ts';
import { note, printable } from './terminal.ts';

const MOST_FAULTS_SHOWN = 100;

export async function runCheck(listPath: string, mapPath: string, flags: CheckFlags): Promise<void> {
  const stated = parseStatedOptions(statedConstraints(flags));
  checkRadioOptions(stated);
  const map = await loadMapFile(mapPath);
  const list = withExactRates(await loadList(listPath, flags, stated.wordBits ?? map.wordBits), flags);
  const parameters = flags.fitted ? afterCuts(map, list) : list;
  const options = { formatClass: map.formatClass ?? 1, ...stated };
  // The person who checks decides how strict to be. A file must not win leniency by calling itself imported.
  const faults = verifyMap({ ...map, method: flags.imported ? 'imported' : 'edited' }, parameters, options);

  if (faults.length > 0) process.exitCode = 1;
  await writeResult(
    printable(
      faults.length > 0
        ? faultList(faults)
        : verdict(map, parameters, stated) + (flags.fitted ? cutsText(map, list) : ''),
    ),
    flags.out,
  );
  if (faults.length > 0 && map.method === 'imported' && !flags.imported) {
    note('This map was imported. Add --imported to check only sizes, rates and overlaps.');
  } else if (faults.some(({ code }) => code === 'class-limit')) {
    note(
      frameLimitPassed(map)
        ? 'If the encoder and the range allow so long a minor frame, add --max-minor-frame-bits.'
        : 'If the range allows it, add --class 2, or --max-bit-rate for a higher top rate.',
    );
  } else if (
    !flags.fitted &&
    list.some(({ priority, minRate }) => priority ?? minRate) &&
    faults.some(({ code }) => code === 'missing' || code === 'too-slow')
  ) {
    note('If the map comes from cyclemap fit, add --fitted to allow its cuts.');
  }
}

/** What the map must still carry: the safety lines, and whole groups, with each slowed line at its lowest rate. */
function afterCuts(map: DataCycleMap, list: readonly Parameter[]): Parameter[] {
  const flying = new Map(cutsIn(map, list).parameters.map((line) => [line.name, line]));
  const groups = new Set(Array.from(flying.values(), ({ group }) => group));
  const mustFly = ({ priority, group }: Parameter): boolean =>
    priority === 'safety' || (group !== undefined && groups.has(group));
  return list.flatMap((line) => flying.get(line.name) ?? (mustFly(line) ? line : []));
}

function cutsText(map: DataCycleMap, list: readonly Parameter[]): string {
  const { slowed, leftOut } = cutsIn(map, list);
  return `Of the list's ${formatCount(list.length, 'line')}, it slows ${formatNumber(slowed.length)} and leaves out ${formatNumber(leftOut.length)}.\n`;
}

function verdict(map: DataCycleMap, parameters: readonly Parameter[], radio: RadioOptions): string {
  const { bitRate } = map;
  const width = describeWidth(bitRate, radioOf(map, radio));
  const efficiency = formatPercent(efficiencyOf(bitRate, parameters));
  return `The map is right: ${formatCount(parameters.length, 'parameter')} at ${formatNumber(bitRate)} bit/s, ${efficiency} efficient.${width ? ` It takes ${width}.` : ''}\n`;
}

function faultList(faults: readonly Fault[]): string {
  const lines = faults.slice(0, MOST_FAULTS_SHOWN).map(({ message }) => `  ${message}\n`);
  const more = faults.length - lines.length;
  if (more > 0) lines.push(`  … and ${formatNumber(more)} more.\n`);
  return `The map has ${formatCount(faults.length, 'fault')}:\n${lines.join('')}`;
}
