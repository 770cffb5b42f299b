import type { Conflict } from '../../../shared/merge/conflicts.ts';
import type { MergeLine } from '../../../shared/merge/lines.ts';
import type { SeenLine } from '../../../shared/merge/rulings.ts';
import { summarise, type MergeSummary } from '../../../shared/merge/summary.ts';
import type { MergedParameter } from '../../../shared/merge/types.ts';
import type { Map as MapRow } from '../../ground/database/generated/client.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import { hashOf } from '../../ground/documents/hash.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { mergeFor, type MergeInput } from './loaders.ts';

export function seen({ requestId, line }: MergeLine): SeenLine {
  return { requestId, line };
}

export const figuresOf = documentJob(import.meta.url, function figures(input: MergeInput, map?: MapRow): {
  inputHash: string;
  summary: MergeSummary;
} {
  const merge = mergeFor(input, map);
  return { inputHash: hashOf(merge.parameters), summary: summarise(merge) };
});

export const mergedListOf = documentJob(
  import.meta.url,
  function mergedList(input: MergeInput, map?: MapRow): JsonText<MergedParameter[]> {
    return JsonText.of(mergeFor(input, map).parameters);
  },
);

export const decisionsInForceIn = documentJob(
  import.meta.url,
  function decisionsInForce(input: MergeInput, map?: MapRow): Set<string> {
    return mergeFor(input, map).decisionsInForce;
  },
);

export const findLine = documentJob(
  import.meta.url,
  function find(input: MergeInput, requestId: string, name: string): MergeLine | undefined {
    return mergeFor(input).lines.find((each) => each.requestId === requestId && each.line.name === name);
  },
);

/** The lines that a map carries under these names. */
export const linesCarriedAs = documentJob(
  import.meta.url,
  function carriedAs(input: MergeInput, map: MapRow, names: string[]): SeenLine[] {
    const wanted = new Set(names);
    return mergeFor(input, map)
      .lines.filter((line) => !line.excluded && wanted.has(line.carriedAs))
      .map(seen);
  },
);

export const namesNotCarried = documentJob(
  import.meta.url,
  function notCarried(input: MergeInput, map: MapRow, names: string[]): Set<string> {
    const absent = new Set(names);
    for (const { name } of mergeFor(input, map).parameters) absent.delete(name);
    return absent;
  },
);

/** The customers of the lines ruled on, and of those that are merged with them. */
export const concernedCustomerIds = documentJob(
  import.meta.url,
  function concerned(input: MergeInput, ruledOn: SeenLine[]): string[] {
    const keyOf = ({ requestId, line }: SeenLine): string => `${requestId} ${line.name}`;
    const ruled = new Set(ruledOn.map(keyOf));
    const { lines } = mergeFor(input);
    const names = new Set(lines.filter((line) => ruled.has(keyOf(line))).map(({ carriedAs }) => carriedAs));
    return [
      ...new Set(lines.filter(({ carriedAs }) => names.has(carriedAs)).map(({ customerId }) => customerId)),
    ];
  },
);

/** Those of `ids` that are open. A map that carries only some requests may have conflicts that the mission lacks. */
export const openConflictsAmong = documentJob(
  import.meta.url,
  function open(input: MergeInput, partialMaps: MapRow[], ids: string[]): Map<string, Conflict> {
    const wanted = new Set(ids);
    const conflicts = [undefined, ...partialMaps].flatMap((map) => mergeFor(input, map).conflicts);
    return new Map(conflicts.filter(({ id }) => wanted.has(id)).map((conflict) => [conflict.id, conflict]));
  },
);
