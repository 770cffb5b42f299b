import { standingOf } from '../../../shared/fitness/standing.ts';
import type { Merge } from '../../../shared/merge/merge.ts';
import type { LineStanding } from '../../../shared/merge/types.ts';
import type { Map as MapRow } from '../../ground/database/generated/client.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { parseContent, type ContentText } from '../maps/content.ts';
import { hasOwnMerge, mergeFor, type MergeInput } from '../merging/loaders.ts';

export const standingIn = documentJob(
  import.meta.url,
  function standing(
    requestId: string,
    input: MergeInput,
    maps: MapRow[],
    approved: { map: MapRow; text: ContentText }[],
  ): JsonText<LineStanding[]> {
    // Most maps share the mission's merge.
    const merges = new Map<string, Merge>();
    const mergeOfMap = (map?: MapRow): Merge => {
      const key = map && hasOwnMerge(input, map) ? map.id : '';
      if (!merges.has(key)) merges.set(key, mergeFor(input, map));
      return merges.get(key)!;
    };
    const { mapIds = [] } = input.requests.find((request) => request.requestId === requestId) ?? {};
    const whole = maps.filter(({ id, carriesAll }) => carriesAll || mapIds.includes(id));
    const carrying = [...new Set([whole[0], ...maps].map(mergeOfMap))];
    const flown = approved.map(({ map, text }) => ({
      ...parseContent(text),
      mapId: map.id,
      merge: mergeOfMap(map),
    }));
    return JsonText.of(
      standingOf(requestId, carrying, flown, new Map(maps.map(({ id, name }) => [id, name]))),
    );
  },
);
