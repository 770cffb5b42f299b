import { contradictions, unknownName, withSize } from '@shared/catalogue/fill-in.ts';
import { tmatsNameWarning } from '@shared/formats/tmats/names.ts';
import { bitsPerSecondOf } from '@shared/merge/demand.ts';
import { draftFaults, lowestRateFault } from '@shared/merge/draft-faults.ts';
import { LINE_FIELDS, type LineField } from '@shared/merge/line-difference.ts';
import { isMeaningField, MEANING_COLUMNS } from '@shared/model/meaning/cells.ts';
import type { Listing, Listings } from '../catalogue/use-catalogue.ts';
import { isBlank, type Line } from '../draft/line.ts';
import type { Lines } from '../draft/request-draft.ts';
import { sentence } from '../sentence.ts';
import { LINE_COLUMNS } from './columns.ts';
import { readCell } from './read-cell.ts';

export interface Issue {
  row: number;
  field: LineField;
  tone: 'problem' | 'warning';
  note: string;
}

export interface ListCheck {
  parameterCount: number;
  /** Rate × bits, over the lines that have both. */
  bitsPerSecond: number;
  /** In the order of the cells. */
  problems: Issue[];
  warnings: Issue[];
  issueAt: (row: number, field: LineField) => Issue | undefined;
}

type LineIssue = Omit<Issue, 'row'>;

type CellReader = (field: LineField, text: string) => ReturnType<typeof readCell>;

/** A long list has few different rates, sizes and units, so each is read once. */
function cellReader(wordBits: number): CellReader {
  const known = new Map(LINE_FIELDS.map((field) => [field, new Map<string, ReturnType<CellReader>>()]));
  return (field, text) => {
    if (field === 'name' || (field === 'description' && text)) return readCell(field, text, wordBits);
    const cells = known.get(field)!;
    if (!cells.has(text)) cells.set(text, readCell(field, text, wordBits));
    return cells.get(text)!;
  };
}

function cellIssue(field: LineField, line: Line, read: CellReader): LineIssue | undefined {
  const cell = read(field, line[field]);
  if (!cell.ok) return { field, tone: 'problem', note: sentence(cell.reason) };
  const tooHigh = field === 'minRate' && lowestRateFault({ rate: line.rate, minRate: cell.value });
  if (tooHigh) return { field, tone: 'problem', note: tooHigh };
  if (field === 'group' && cell.value !== '' && line.kind === 'stream') {
    return { field, tone: 'problem', note: 'A stream cannot be in a group.' };
  }
  const warning = cell.warning ?? (field === 'name' ? tmatsNameWarning(cell.value) : undefined);
  return warning ? { field, tone: 'warning', note: sentence(warning) } : undefined;
}

function issuesOf(line: Line, read: CellReader): LineIssue[] {
  const faults = draftFaults(line);
  const issues: LineIssue[] = [];
  for (const { field } of LINE_COLUMNS) {
    if (isMeaningField(field) && line[field].length <= MEANING_COLUMNS[field].longest) {
      const note = faults.find((fault) => fault.field === field)?.message;
      if (note) issues.push({ field, tone: 'warning', note });
    } else {
      const issue = cellIssue(field, line, read);
      if (issue) issues.push(issue);
    }
  }
  return issues;
}

/** Until the catalogue has answered for a name, its blank size is no problem. */
function issuesBeside(listing: Listing | undefined, line: Line, read: CellReader): LineIssue[] {
  const own = issuesOf(withSize(line, listing?.entry), read);
  if (line.name.trim() === '') return own;
  if (!listing) return own.filter(({ field }) => field !== 'bits' || line.bits !== '');
  const remarks = listing.entry
    ? contradictions(line, listing.entry)
    : [{ field: 'name' as const, message: unknownName(listing.nearest) }];
  const issues = remarks.map(({ field, message }): LineIssue => ({ field, tone: 'warning', note: message }));
  const inOrder = ({ field }: LineIssue): number =>
    LINE_COLUMNS.findIndex((column) => column.field === field);
  // A cell shows its first issue.
  return [...own.filter(({ tone }) => tone === 'problem'), ...issues, ...own].sort(
    (a, b) => inOrder(a) - inOrder(b),
  );
}

/** Checks lists of lines, and remembers each line, so that a keystroke costs one line and the search for repeats. */
export function listChecker(wordBits: number): (lines: Lines, listings?: Listings) => ListCheck {
  const read = cellReader(wordBits);
  const known = new WeakMap<Line, { beside: unknown; issues: LineIssue[] | 'blank' }>();
  function remembered(line: Line, listings: Listings | undefined): LineIssue[] | 'blank' {
    const listing = listings?.get(line.name.trim());
    const beside = listings && (listing ?? 'unanswered');
    const last = known.get(line);
    if (last && last.beside === beside) return last.issues;
    const issues = isBlank(line)
      ? 'blank'
      : listings
        ? issuesBeside(listing, line, read)
        : issuesOf(line, read);
    known.set(line, { beside, issues });
    return issues;
  }
  const keyOf = (row: number, field: LineField): number =>
    row * LINE_FIELDS.length + LINE_FIELDS.indexOf(field);
  return (lines, listings) => {
    const issues = new Map<number, Issue>();
    const rowOfName = new Map<string, number>();
    let parameterCount = 0;
    let bitsPerSecond = 0;
    lines.forEach((line, row) => {
      const own = remembered(line, listings);
      if (own === 'blank') return;
      parameterCount++;
      const bits = Number(line.bits || listings?.get(line.name.trim())?.entry?.bits);
      const cost = bitsPerSecondOf([{ name: line.name, rate: line.rate, bits }]);
      if (cost > 0 && Number.isFinite(cost)) bitsPerSecond += cost;
      const first = rowOfName.get(line.name);
      const add = (issue: LineIssue): void => {
        const key = keyOf(row, issue.field);
        if (!issues.has(key)) issues.set(key, { ...issue, row });
      };
      if (first !== undefined)
        add({ field: 'name', tone: 'problem', note: `This name is already in row ${first + 1}.` });
      else if (line.name !== '') rowOfName.set(line.name, row);
      own.forEach(add);
    });
    const all = [...issues.values()];
    return {
      parameterCount,
      bitsPerSecond,
      problems: all.filter(({ tone }) => tone === 'problem'),
      warnings: all.filter(({ tone }) => tone === 'warning'),
      issueAt: (row, field) => issues.get(keyOf(row, field)),
    };
  };
}
