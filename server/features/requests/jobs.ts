import { bitsPerSecondOf } from '../../../shared/merge/demand.ts';
import { changedFields, diffLines, type LineDifference } from '../../../shared/merge/line-difference.ts';
import type { DraftLine } from '../../../shared/merge/types.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { cutText } from '../../../shared/model/text.ts';
import { shown } from '../../../shared/model/validation/fields.ts';
import { abridged } from '../../ground/changes/edits.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import { hashed, hashOf, type Hashed } from '../../ground/documents/hash.ts';
import { JsonText, parsedArgument } from '../../ground/documents/json-text.ts';
import type { LineProblem } from '../../ground/policy/refusal.ts';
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
  ): Edit {
    const lines = after.parse();
    return {
      changes: abridged([...otherChanges, ...describeEdit(before.parse(), lines)]),
      hasUnsubmittedEdit: differsFrom(latestHash, lines),
    };
  },
);

export interface Submission {
  list: Hashed<Parameter[]>;
  lineCount: number;
  bitsPerSecond: number;
}

/** Refuses lines that have problems. */
export const submissionOf = documentJob(import.meta.url, function submission(lines: LinesText): Submission {
  const { parameters, problems } = checkLines(lines.parse());
  if (problems.length > 0) throw invalidLines(problems);
  return {
    list: hashed(parameters),
    lineCount: parameters.length,
    bitsPerSecond: bitsPerSecondOf(parameters),
  };
});

export const problemsIn = documentJob(import.meta.url, function problems(lines: LinesText): LineProblem[] {
  return checkLines(lines.parse()).problems.slice(0, MAX_PROBLEMS);
});

export const warningsIn = documentJob(import.meta.url, function warnings(lines: LinesText): LineProblem[] {
  return lineWarnings(lines.parse());
});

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
