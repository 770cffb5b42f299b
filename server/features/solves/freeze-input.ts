import { withoutAsks } from '../../../shared/merge/demand.ts';
import type { MergedParameter } from '../../../shared/merge/types.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import { checkProblem } from '../../../shared/model/validation/problem.ts';
import type { Map as MapRow } from '../../ground/database/generated/client.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import { hashed, type Hashed } from '../../ground/documents/hash.ts';
import { mergeFor, type MergeInput } from '../merging/loaders.ts';

/** A map's merged list, ready to store. It refuses any options that make no sense for that list. */
export const freezeInput = documentJob(
  import.meta.url,
  function freeze(input: MergeInput, map: MapRow, options?: SolveOptions): Hashed<MergedParameter[]> {
    const { parameters } = mergeFor(input, map);
    if (options) checkProblem({ parameters: withoutAsks(parameters), options });
    return hashed(parameters);
  },
);
