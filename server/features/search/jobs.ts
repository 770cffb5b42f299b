import type { LineStanding } from '../../../shared/merge/types.ts';
import { actualRate } from '../../../shared/model/map.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import type { JsonText } from '../../ground/documents/json-text.ts';
import { parseContent, type ContentText } from '../maps/content.ts';

/** How a version carries a parameter. */
export interface Carriage {
  name: string;
  rate: string;
}

export const rateAskedIn = documentJob(
  import.meta.url,
  function asked(list: JsonText<Parameter[]>, name: string): string | undefined {
    return list.parse().find((line) => line.name === name)?.rate;
  },
);

/** Under its own name, or under the spelling that the merge chose for it. */
export const carriageIn = documentJob(import.meta.url, function carriage(text: ContentText, wanted: string):
  Carriage | undefined {
  const { layout, parameters } = parseContent(text);
  const name = (
    parameters.find((each) => each.name === wanted) ??
    parameters.find(({ askedBy }) => askedBy.some((ask) => ask.name === wanted))
  )?.name;
  const placements = layout.placements.filter((placement) => placement.name === name);
  return placements.length > 0 ? { name: name!, rate: actualRate(layout, placements) } : undefined;
});

export const carriagesInStanding = documentJob(
  import.meta.url,
  function carriages(standing: JsonText<LineStanding[]>, wanted: string): (Carriage & { mapId: string })[] {
    const flights = standing.parse().find(({ name }) => name === wanted)?.flights ?? [];
    return flights.map(({ mapId, name, rate }) => ({ mapId, name, rate }));
  },
);
