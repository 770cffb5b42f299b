import { cellsFrom, contradictions, withSize } from '../../../shared/catalogue/fill-in.ts';
import { bitsPerSecondOf } from '../../../shared/merge/demand.ts';
import { changedFields, diffLines, type LineDifference } from '../../../shared/merge/line-difference.ts';
import type { DraftLine } from '../../../shared/merge/types.ts';
import type { CatalogueEntry } from '../../../shared/model/catalogue-entry.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { cutText, shown } from '../../../shared/model/text.ts';
import { abridged } from '../../ground/changes/edits.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import { hashed, hashOf, type Hashed } from '../../ground/documents/hash.ts';
import { JsonText, parsedArgument } from '../../ground/documents/json-text.ts';
import type { LineProblem } from '../../ground/policy/refusal.ts';
import type { EntriesText } from '../vehicles/entries.ts';
import { checkLines, invalidLines, lineWarnings, MAX_PROBLEMS, parseDraftLines } from './check-lines.ts';

export type LinesText = JsonText<DraftLine[]>;

/** A working copy, ready to store. */
export interface Draft {
  text: LinesText;
  lineCount: number;
}

function countLines(lines: readonly DraftLine[]): number {
  return lines.filter((line) => Object.values(line).some((cell) => cell && String(cell).trim() !== ''))
    .length;
}

export const draftOf = documentJob(import.meta.url, function draft(argument: unknown): Draft {
  const lines = parseDraftLines(parsedArgument(argument));
  return { text: JsonText.of(lines), lineCount: countLines(lines) };
});

function describeEdit(before: DraftLine[], after: DraftLine[]): string[] {
  const { added, removed, changed, reordered } = diffLines(before, after);
  const nameOf = ({ name }: DraftLine): string => cutText(name ?? '', 80) || 'a line with no name';
  return [
    ...added.map((line) => `added ${nameOf(line)}`),
    ...removed.map((line) => `removed ${nameOf(line)}`),
    ...changed.flatMap((pair) =>
      changedFields(pair.before, pair.after).map((field) => {
        const [then, now] = [pair.before, pair.after].map((line) => shown(String(line[field] ?? '')));
        return `changed the ${field} of ${nameOf(pair.after)} from ${then} to ${now}`;
      }),
    ),
    ...(reordered ? ['changed the order of the lines'] : []),
  ];
}

function entryFinder(entries: EntriesText | undefined): (line: DraftLine) => CatalogueEntry | undefined {
  const byName = new Map(entries?.parse().map((entry) => [entry.name, entry]));
  return ({ name }) => byName.get(name?.trim() ?? '');
}

/** The lines, with the sizes that they leave to the catalogue. */
function sized(lines: DraftLine[], entries: EntriesText | undefined): DraftLine[] {
  const entryOf = entryFinder(entries);
  return entries ? lines.map((line) => withSize(line, entryOf(line))) : lines;
}

export const namesIn = documentJob(import.meta.url, function names(lists: LinesText[]): JsonText<string[]> {
  return JsonText.of([
    ...new Set(lists.flatMap((list) => list.parse().map(({ name }) => name?.trim() ?? ''))),
  ]);
});

/** The lines that contradict the catalogue, and those that it lacks. */
export const adviceOn = documentJob(
  import.meta.url,
  function advice(
    lines: LinesText,
    entries: EntriesText,
  ): { contradicted: LineProblem[]; unknown: { row: number; name: string }[] } {
    const entryOf = entryFinder(entries);
    const rows = lines.parse().map((line, index) => ({ line, row: index + 1, entry: entryOf(line) }));
    return {
      contradicted: rows
        .flatMap(({ line, row, entry }) =>
          entry ? contradictions(line, entry).map((found) => ({ row, ...found })) : [],
        )
        .slice(0, MAX_PROBLEMS),
      unknown: rows
        .flatMap(({ line, row, entry }) =>
          entry || !line.name?.trim() ? [] : [{ row, name: line.name.trim() }],
        )
        .slice(0, MAX_PROBLEMS),
    };
  },
);

export const filledIn = documentJob(
  import.meta.url,
  function filled(lines: LinesText, entries: EntriesText): LinesText {
    const entryOf = entryFinder(entries);
    return JsonText.of(
      lines.parse().map((line) => {
        const entry = entryOf(line);
        return entry ? { ...line, ...cellsFrom(entry, line) } : line;
      }),
    );
  },
);

function differsFrom(listHash: string | undefined, lines: DraftLine[]): boolean {
  if (!listHash) return countLines(lines) > 0;
  const { parameters, problems } = checkLines(lines);
  return problems.length > 0 || hashOf(parameters) !== listHash;
}

export interface Edit {
  /** For the journal. */
  changes: string[];
  hasUnsubmittedEdit: boolean;
}

/** `latestHash` is that of the latest revision, and `otherChanges` lead the journal's entry. */
export const editOf = documentJob(
  import.meta.url,
  function edit(
    before: LinesText,
    after: LinesText,
    latestHash: string | undefined,
    otherChanges: string[],
    entries?: EntriesText,
  ): Edit {
    const lines = after.parse();
    return {
      changes: abridged([...otherChanges, ...describeEdit(before.parse(), lines)]),
      hasUnsubmittedEdit: differsFrom(latestHash, sized(lines, entries)),
    };
  },
);

export interface Submission {
  list: Hashed<Parameter[]>;
  lineCount: number;
  bitsPerSecond: number;
}

/** Refuses lines that have problems. */
export const submissionOf = documentJob(
  import.meta.url,
  function submission(lines: LinesText, entries?: EntriesText): Submission {
    const { parameters, problems } = checkLines(sized(lines.parse(), entries));
    if (problems.length > 0) throw invalidLines(problems);
    return {
      list: hashed(parameters),
      lineCount: parameters.length,
      bitsPerSecond: bitsPerSecondOf(parameters),
    };
  },
);

export const problemsIn = documentJob(
  import.meta.url,
  function problems(lines: LinesText, entries?: EntriesText): LineProblem[] {
    return checkLines(sized(lines.parse(), entries)).problems.slice(0, MAX_PROBLEMS);
  },
);

export const warningsIn = documentJob(
  import.meta.url,
  function warnings(lines: LinesText, entries?: EntriesText): LineProblem[] {
    return lineWarnings(sized(lines.parse(), entries));
  },
);

export const holdsName = documentJob(
  import.meta.url,
  function holds(lists: LinesText[], wanted: string): boolean {
    return lists.some((list) => list.parse().some(({ name }) => String(name ?? '').trim() === wanted));
  },
);

export interface DifferenceText {
  added: JsonText<Parameter[]>;
  removed: JsonText<Parameter[]>;
  changed: JsonText<LineDifference<Parameter>['changed']>;
  reordered: boolean;
}

export const differenceOf = documentJob(
  import.meta.url,
  function difference(before: JsonText<Parameter[]> | null, after: JsonText<Parameter[]>): DifferenceText {
    const { added, removed, changed, reordered } = diffLines(before?.parse() ?? [], after.parse());
    return {
      added: JsonText.of(added),
      removed: JsonText.of(removed),
      changed: JsonText.of(changed),
      reordered,
    };
  },
);
