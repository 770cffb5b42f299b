// A catalogue entry takes part in the merge as one more line, so that a blank agrees with it and anything else is a conflict.
import { isVisibleTo, type CatalogueEntry } from '../model/catalogue-entry.ts';
import { groupBy } from '../model/group-by.ts';
import { meaningCells } from '../model/meaning/cells.ts';
import { compareRates, type Rate } from '../model/rate.ts';
import type { Question, Referee } from './conflicts.ts';
import type { MergeLine } from './lines.ts';
import { CATALOGUE } from './rulings.ts';
import type { MergedParameter } from './types.ts';

/** Has only what a line can contradict, so that a new description reopens no settled conflict. */
export function entryLine(entry: CatalogueEntry, like: MergeLine): MergeLine {
  const { name, bits, units } = entry;
  const meaning = meaningCells({ ...entry, source: undefined });
  const line = { name, rate: '1', bits, ...(units !== undefined && { units }), ...meaning };
  return { ...like, requestId: CATALOGUE, customerId: CATALOGUE, line, changes: [] };
}

/**
 * The answer is whether to leave the outsiders' lines out. Neither choice shows them anything of the entry, and
 * they are told nothing that they could not be told of any other line.
 */
function restrictionQuestion(lines: MergeLine[], outsiders: MergeLine[]): Question<boolean> {
  return {
    kind: 'RESTRICTED',
    message:
      'Its catalogue entry is restricted, and it is asked for by a customer who may not see it. ' +
      'To carry it with the entry for that customer too, add them to the entry.',
    lines: [...outsiders, ...lines.filter(({ withheld }) => !withheld)],
    choices: [
      { value: 'as-asked', label: 'Carry it only as the requests describe it', answer: false },
      { value: 'leave-out', label: 'Leave out that customer’s line', answer: true },
    ],
    changeFor: ({ withheld }, leaveOut) => {
      if (withheld) return leaveOut ? 'Left out.' : undefined;
      return leaveOut ? undefined : 'Carried without what the catalogue says of it.';
    },
  };
}

/** The answer is whether to lower the rate. */
function highestRateQuestion(tooFast: MergeLine[], highest: Rate): Question<boolean> {
  const asked = [...new Set(tooFast.map(({ rate }) => rate))].join(' and ');
  return {
    kind: 'HIGHEST_RATE',
    message: `It is asked for at ${asked} Hz, and the catalogue's highest useful rate is ${highest} Hz.`,
    lines: tooFast,
    choices: [
      { value: 'as-asked', label: 'Carry it as fast as it is asked for', answer: false },
      {
        value: `lower:${highest}`,
        label: `Carry it at ${highest} Hz, as the catalogue has it`,
        answer: true,
      },
    ],
    changeFor: ({ rate }, lower) =>
      lower ? `Rate changed from ${rate} Hz to ${highest} Hz, the highest that is useful.` : undefined,
  };
}

/** Whether the entry is to be used. It never is beside the line of a customer who may not see it. */
function admit(entry: CatalogueEntry, lines: MergeLine[], referee: Referee): boolean {
  const outsiders = lines.filter(({ withheld }) => withheld);
  if (outsiders.length > 0) {
    if (!referee.answer(restrictionQuestion(lines, outsiders))) return false;
    for (const line of outsiders) line.excluded = true;
  }
  const { maxRate } = entry;
  if (maxRate === undefined) return true;
  const tooFast = lines.filter(({ excluded, rate }) => !excluded && compareRates(rate, maxRate) > 0);
  if (tooFast.length > 0 && referee.answer(highestRateQuestion(tooFast, maxRate))) {
    for (const line of tooFast) line.rate = maxRate;
  }
  return true;
}

/** The entries to use, by name. A settlement here may exclude a line, or lower its rate. */
export function consultCatalogue(
  lines: MergeLine[],
  catalogue: readonly CatalogueEntry[],
  referee: Referee,
): Map<string, CatalogueEntry> {
  const used = new Map<string, CatalogueEntry>();
  if (catalogue.length === 0) return used;
  const byName = groupBy(lines, ({ carriedAs }) => carriedAs);
  for (const entry of catalogue) {
    const named = byName.get(entry.name) ?? [];
    for (const line of named) if (!isVisibleTo(entry, line.customerId)) line.withheld = true;
    const carried = named.filter(({ excluded }) => !excluded);
    if (admit(entry, carried, referee)) used.set(entry.name, entry);
  }
  return used;
}

/** Whether some of what it says may have come from a catalogue. */
export function isCatalogued({ askedBy }: MergedParameter): boolean {
  return askedBy.some(({ catalogued }) => catalogued);
}
