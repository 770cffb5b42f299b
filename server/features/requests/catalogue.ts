// A request draws on its mission's catalogue as its customer sees it, whoever is editing it.
import { unknownName } from '../../../shared/catalogue/fill-in.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Mission, ParameterRequest } from '../../ground/database/generated/client.ts';
import type { LineProblem } from '../../ground/policy/refusal.ts';
import { readEntries, type CatalogueView, type EntriesText } from '../vehicles/entries.ts';
import { nearestNames } from '../vehicles/nearest.ts';
import { MAX_PROBLEMS } from './check-lines.ts';
import { adviceOn, namesIn, warningsIn, type LinesText } from './jobs.ts';

const MOST_MATCHED = 100;

export function viewOfRequest(
  { vehicleId }: Mission,
  { customerId }: ParameterRequest,
): CatalogueView | undefined {
  return vehicleId === null ? undefined : { vehicleId, customerId };
}

/** Those that the lines name. */
export async function entriesOfLines(
  tx: Transaction,
  view: CatalogueView | undefined,
  lines: LinesText,
): Promise<EntriesText | undefined> {
  return view && readEntries(tx, view, await namesIn([lines]));
}

export async function warningsOfLines(
  tx: Transaction,
  view: CatalogueView | undefined,
  lines: LinesText,
): Promise<LineProblem[]> {
  const entries = await entriesOfLines(tx, view, lines);
  const own = await warningsIn(lines, entries);
  if (!view || !entries) return own;
  const { contradicted, unknown } = await adviceOn(lines, entries);
  const nearest = await nearestNames(
    tx,
    view,
    unknown.slice(0, MOST_MATCHED).map(({ name }) => name),
  );
  const flagged = unknown.map(({ row }, index) => ({
    row,
    field: 'name',
    message: unknownName(nearest[index]),
  }));
  return [...own, ...contradicted, ...flagged].sort((a, b) => a.row - b.row).slice(0, MAX_PROBLEMS);
}
