import { diffMaps, type MapDiff } from '../../../shared/analysis/diff.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import { parseContent, type ContentText } from './content.ts';

/** How two versions differ, and whom that concerns. */
export const differenceOf = documentJob(
  import.meta.url,
  function difference(earlier: ContentText, later: ContentText): { diff: MapDiff; customerIds: string[] } {
    const [before, after] = [parseContent(earlier), parseContent(later)];
    const diff = diffMaps(
      { ...before.layout, parameters: before.parameters },
      { ...after.layout, parameters: after.parameters },
    );
    const changed = [...diff.rateChanged, ...diff.resized, ...diff.meaningChanged].map(({ name }) => name);
    const touched = new Set([diff.added, diff.removed, diff.moved, changed].flat());
    // A new frame means a new set-up at the ground station for everyone, moved or not.
    const asks = [...before.parameters, ...after.parameters]
      .filter(({ name }) => diff.frameChanges.length > 0 || touched.has(name))
      .flatMap(({ askedBy }) => askedBy);
    return { diff, customerIds: [...new Set(asks.map(({ customerId }) => customerId))] };
  },
);
