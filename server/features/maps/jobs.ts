import { bitUsage, efficiencyOf, type BitUsage } from '../../../shared/analysis/bit-usage.ts';
import { classOf } from '../../../shared/analysis/format-class.ts';
import { frameBitsToKeep } from '../../../shared/analysis/past-limit.ts';
import { coverageFindings } from '../../../shared/fitness/coverage.ts';
import { ownFaults } from '../../../shared/fitness/version.ts';
import { parseMap } from '../../../shared/formats/map-file/map-file.ts';
import { demandByCustomer, withoutAsks } from '../../../shared/merge/demand.ts';
import type { MergedParameter } from '../../../shared/merge/types.ts';
import { needsPacking } from '../../../shared/model/fixed-words.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import { DEFAULT_OPTIONS, type SolveOptions } from '../../../shared/model/options.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { verifyMap } from '../../../shared/verifier/verify.ts';
import type { Map as MapRow } from '../../ground/database/generated/client.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import { hashed, type Hashed } from '../../ground/documents/hash.ts';
import { JsonText, parsedArgument } from '../../ground/documents/json-text.ts';
import { invalidInput, refuseIf } from '../../ground/policy/refusal.ts';
import { checkStorable } from '../../ground/policy/text.ts';
import { mergeFor, type MergeInput } from '../merging/loaders.ts';
import { contentHashOf, layoutOf, parseContent, type Content, type ContentText } from './content.ts';
import { faultRefusal } from './fault-refusal.ts';
import { frameOf, type VersionSummary } from './summary.ts';

declare const VERIFIED: unique symbol;

/** Content that has passed the verifier, ready to store. Only this module can make one. */
export interface VerifiedContent {
  [VERIFIED]: true;
  layout: Hashed<DataCycleMap>;
  /** Only the hash, where the list is stored already. */
  list: Hashed<MergedParameter[]> | string;
  options: SolveOptions;
  summary: VersionSummary;
}

function hashedLayout(content: Pick<Content, 'layout' | 'parameters'>): Hashed<DataCycleMap> {
  return { hash: contentHashOf(content), text: JsonText.of(content.layout) };
}

function verified(content: Content, inputHash?: string): VerifiedContent {
  refuseIf(faultRefusal('INVALID_MAP', ownFaults(content)));
  const { layout, parameters, options } = content;
  const summary = {
    frame: frameOf(layout),
    parameterCount: parameters.length,
    demand: demandByCustomer(parameters),
  };
  const result: Omit<VerifiedContent, typeof VERIFIED> = {
    layout: hashedLayout(content),
    list: inputHash ?? hashed(parameters),
    options,
    summary,
  };
  return result as VerifiedContent;
}

/** A solved or restored map. `inputHash` is that of its parameters, which are stored. */
export const verifyContent = documentJob(
  import.meta.url,
  function asItIs(text: ContentText, inputHash: string): VerifiedContent {
    const content = parseContent(text);
    return verified({ ...content, layout: layoutOf(content.layout) }, inputHash);
  },
);

/** The asks name the copies of their requests. */
export const verifyCopy = documentJob(
  import.meta.url,
  function copy(text: ContentText, copiedIds: Map<string, string>): VerifiedContent {
    const content = parseContent(text);
    for (const ask of content.parameters.flatMap(({ askedBy }) => askedBy))
      ask.requestId = copiedIds.get(ask.requestId) ?? ask.requestId;
    return verified(content);
  },
);

/** The same frame with untrusted placements, checked for form. An import stays one, with its leeway. */
function editedLayout(layout: DataCycleMap, placements: unknown): DataCycleMap {
  const method = layout.method === 'imported' ? 'imported' : 'edited';
  return {
    ...layout,
    method,
    placements: parseMap({ ...layout, placements: parsedArgument(placements) }).placements,
  };
}

export const verifyEdit = documentJob(
  import.meta.url,
  function edit(text: ContentText, inputHash: string, placements: unknown): VerifiedContent {
    const content = parseContent(text);
    return verified({ ...content, layout: editedLayout(content.layout, placements) }, inputHash);
  },
);

/** An unsaved edit may leave parameters unplaced, but what it does place must be sound. */
export const verifyUnsavedEdit = documentJob(
  import.meta.url,
  function unsavedEdit(text: ContentText, placements: unknown): Hashed<DataCycleMap> {
    const { layout, parameters } = parseContent(text);
    const edited = editedLayout(layout, placements);
    const faults = verifyMap(edited, withoutAsks(parameters)).filter(({ code }) => code !== 'missing');
    refuseIf(faultRefusal('INVALID_MAP', faults));
    return hashedLayout({ layout: edited, parameters });
  },
);

/** The options under which an editor can work on an imported frame. */
function baselineOptions(map: DataCycleMap): SolveOptions {
  const { formatClass } = classOf(map);
  const maxMinorFrameBits = frameBitsToKeep(map, formatClass);
  return {
    ...DEFAULT_OPTIONS,
    wordBits: map.wordBits,
    formatClass,
    pack: needsPacking(map),
    ...(maxMinorFrameBits && { maxMinorFrameBits }),
  };
}

/** An imported format's frozen input is its own measurements. */
export const verifyBaseline = documentJob(
  import.meta.url,
  function baseline(text: JsonText<DataCycleMap>): VerifiedContent {
    const imported = text.parse();
    checkStorable(imported, ['map']);
    if (!imported.parameters?.length) throw invalidInput('map', 'The format places no measurement.');
    return verified({
      layout: { ...layoutOf(imported), method: 'imported' },
      parameters: imported.parameters.map((parameter) => ({ ...parameter, askedBy: [] })),
      options: baselineOptions(imported),
    });
  },
);

function isSameProblem(before: Parameter[], after: Parameter[]): boolean {
  const demands = (list: Parameter[]): string =>
    JSON.stringify(
      list.map(({ name, rate, bits, kind, group, exact }) => [name, rate, bits, kind, group, exact]),
    );
  return demands(before) === demands(after);
}

/** The same layout, frozen with the merged list as it is now. It must already serve every line. */
export const verifyReissue = documentJob(
  import.meta.url,
  function reissue(text: ContentText, input: MergeInput, map: MapRow): VerifiedContent {
    const content = parseContent(text);
    const wanted = mergeFor(input, map).parameters;
    const unmet = coverageFindings(content, wanted).filter(({ mend }) => mend !== 'REISSUE');
    refuseIf(
      faultRefusal(
        'NOT_COVERED',
        unmet,
        'This version cannot carry the accepted requests unless something moves',
      ),
    );
    const names = new Set(wanted.map(({ name }) => name));
    // What nobody asks for any more stays in its place, but can no longer hold a group together.
    const others = content.parameters.filter(({ name }) => !names.has(name));
    const parameters = [...wanted, ...others.map(({ group, ...other }) => ({ ...other, askedBy: [] }))];
    const { layout } = content;
    // A bound holds only for the rates and sizes that it was proven for.
    const bound = isSameProblem(content.parameters, parameters) ? {} : { lowerBound: 0, optimal: false };
    const efficiency = efficiencyOf(layout.bitRate, parameters);
    return verified({ ...content, parameters, layout: { ...layout, ...bound, efficiency } });
  },
);

export const bitUsageOf = documentJob(import.meta.url, function usage(text: ContentText): BitUsage {
  const { layout, parameters } = parseContent(text);
  return bitUsage(layout, parameters);
});
