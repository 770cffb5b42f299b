// Reading and writing a long catalogue takes seconds, and so runs on a thread. Catalogues come as text.
import {
  exportCatalogue,
  readCatalogue,
  type CatalogueFile,
  type CatalogueFileOptions,
  type CatalogueFormat,
} from '../../../shared/catalogue/catalogue-file.ts';
import {
  countChanges,
  describeEntryChange,
  importChanges,
  type ChangeCounts,
  type CustomerNames,
  type EntryChange,
} from '../../../shared/catalogue/changes.ts';
import type { ImportPreview } from '../../../shared/catalogue/import-preview.ts';
import type { ExportedFile } from '../../../shared/formats/export/formats.ts';
import { describeProblem } from '../../../shared/formats/list/problems.ts';
import type { CatalogueEntry } from '../../../shared/model/catalogue-entry.ts';
import { InputError } from '../../../shared/model/input-error.ts';
import { formatCount } from '../../../shared/model/number-text.ts';
import { planOf, type Plan } from './plan.ts';

export interface ImportOrder {
  bytes: Uint8Array;
  catalogue: string;
  customers: CustomerNames;
  options: CatalogueFileOptions;
  removeMissing: boolean;
}

/** Of each kind, so that a thousand additions hide no change. */
const MOST_LISTED = 1000;
const PROBLEMS_IN_A_REFUSAL = 20;

async function compare(order: ImportOrder): Promise<{ file: CatalogueFile; changes: EntryChange[] }> {
  const file = await readCatalogue(order.bytes, order.customers, order.options);
  const catalogue = JSON.parse(order.catalogue) as CatalogueEntry[];
  return {
    file,
    changes: file.problems.length > 0 ? [] : importChanges(catalogue, file, order.removeMissing),
  };
}

function kindOf({ before, after }: EntryChange): keyof ChangeCounts {
  return !before ? 'added' : after ? 'changed' : 'removed';
}

/** `missions` come with the names that they ask for, as JSON. */
async function previewImport(
  order: ImportOrder,
  missions: { id: string; name: string; names: string }[],
): Promise<Omit<ImportPreview, 'baseEdit'>> {
  const { file, changes } = await compare(order);
  const { entries, problems, warnings, links, sheets, sheet } = file;
  const counts = countChanges(changes);
  const changing = new Set(changes.map(({ name }) => name));
  const listed = (['changed', 'removed', 'added'] as const).flatMap((kind) =>
    changes.filter((change) => kindOf(change) === kind).slice(0, MOST_LISTED),
  );
  return {
    ...counts,
    unchanged: problems.length > 0 ? 0 : entries.length - counts.added - counts.changed,
    changes: listed.map((change) => ({
      name: change.name,
      kind: kindOf(change),
      details: describeEntryChange(change, order.customers),
    })),
    missions: missions
      .map(({ names, ...mission }) => ({
        ...mission,
        count: (JSON.parse(names) as string[]).filter((name) => changing.has(name)).length,
      }))
      .filter(({ count }) => count > 0),
    problemCount: problems.length,
    problems: problems.slice(0, MOST_LISTED).map(describeProblem),
    warningCount: warnings.length,
    warnings: warnings.slice(0, MOST_LISTED).map(describeProblem),
    ...{ links, sheets, sheet },
  };
}

async function planImport(order: ImportOrder): Promise<Plan> {
  const { file, changes } = await compare(order);
  if (file.problems.length === 0) return planOf(changes);
  const lines = file.problems.slice(0, PROBLEMS_IN_A_REFUSAL).map(describeProblem);
  throw new InputError(
    [`The file has ${formatCount(file.problems.length, 'problem')}:`, ...lines].join('\n  '),
  );
}

function writeCatalogue(
  catalogue: string,
  format: CatalogueFormat,
  vehicleName: string,
  customers: CustomerNames,
): Promise<ExportedFile> {
  return exportCatalogue(JSON.parse(catalogue) as CatalogueEntry[], format, vehicleName, customers);
}

export const JOBS = { previewImport, planImport, writeCatalogue };
