import { entryOf } from '../../../shared/catalogue/changes.ts';
import type { MergedParameter } from '../../../shared/merge/types.ts';
import type { CatalogueEntry } from '../../../shared/model/catalogue-entry.ts';
import { shown } from '../../../shared/model/text.ts';
import type { Map as MapRow } from '../../ground/database/generated/client.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import type { JsonText } from '../../ground/documents/json-text.ts';
import { sliceOf, type PageBounds, type PageSlice } from '../../ground/graphql/page-slice.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';
import { mergeFor, type MergeInput } from '../merging/loaders.ts';
import { planOf, type Plan } from './plan.ts';

export interface Uncatalogued {
  name: string;
  parameter: MergedParameter;
  inConflict: boolean;
}

function uncataloguedIn(
  input: MergeInput,
  entries: JsonText<CatalogueEntry[]> | undefined,
  map?: MapRow,
): Uncatalogued[] {
  const { parameters, conflicts } = mergeFor(input, map);
  const listed = new Set(entries?.parse().map(({ name }) => name));
  const disputed = new Set(conflicts.flatMap(({ lines }) => lines.map(({ carriedAs }) => carriedAs)));
  return parameters
    .filter(({ name }) => !listed.has(name))
    .map((parameter) => ({ name: parameter.name, parameter, inConflict: disputed.has(parameter.name) }));
}

export const uncataloguedPage = documentJob(
  import.meta.url,
  function page(input: MergeInput, map: MapRow | undefined, bounds: PageBounds): PageSlice<Uncatalogued> {
    return sliceOf(uncataloguedIn(input, input.catalogue, map), bounds, ({ name }) => [name]);
  },
);

/** `entries` are the catalogue's, as it is now, for the mission's names. Without `names`, all that are not in conflict. */
export const additionsFrom = documentJob(
  import.meta.url,
  function additions(
    input: MergeInput,
    entries: JsonText<CatalogueEntry[]>,
    names: string[] | undefined,
    restricted: boolean,
  ): Plan {
    const absent = new Map(uncataloguedIn(input, entries).map((each) => [each.name, each]));
    const chosen =
      names ?? [...absent.values()].filter(({ inConflict }) => !inConflict).map(({ name }) => name);
    const changes = [...new Set(chosen)].map((name) => {
      const { parameter, inConflict } = absent.get(name) ?? {};
      if (!parameter)
        throw invalidInput('names', `${shown(name)} is in the catalogue already, or is not carried.`);
      if (inConflict) throw invalidInput('names', `Settle the conflict over ${shown(name)} first.`);
      const restrictedTo = restricted ? parameter.askedBy.map(({ customerId }) => customerId) : undefined;
      return { name, after: entryOf({ ...parameter, restrictedTo }) };
    });
    return planOf(changes);
  },
);
