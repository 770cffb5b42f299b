import { bitUsage, type BitUsage } from '../../../shared/analysis/bit-usage.ts';
import { parseMap } from '../../../shared/formats/map-file/map-file.ts';
import { demandByCustomer, withoutAsks } from '../../../shared/merge/demand.ts';
import type { MergedParameter } from '../../../shared/merge/types.ts';
import { CLASS_LIMITS } from '../../../shared/model/irig.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import { DEFAULT_OPTIONS, type SolveOptions } from '../../../shared/model/options.ts';
import { verifyMap } from '../../../shared/verifier/verify.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import { hashed, type Hashed } from '../../ground/documents/hash.ts';
import { JsonText, parsedArgument } from '../../ground/documents/json-text.ts';
import { invalidInput, refuseIf } from '../../ground/policy/refusal.ts';
import { checkStorable } from '../../ground/policy/text.ts';
import { contentHashOf, layoutOf, parseContent, type Content, type ContentText } from './content.ts';
import { frameOf, type VersionSummary } from './summary.ts';
import { contentFaults, faultRefusal } from './verify.ts';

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
  refuseIf(faultRefusal('INVALID_MAP', contentFaults(content)));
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
function baselineOptions({ wordBits, formatClass, bitRate, placements }: DataCycleMap): SolveOptions {
  return {
    ...DEFAULT_OPTIONS,
    wordBits,
    formatClass: formatClass ?? (bitRate > CLASS_LIMITS[1].maxBitRate ? 2 : 1),
    pack: placements.some(({ bitOffset }) => bitOffset > 0),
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

export const bitUsageOf = documentJob(import.meta.url, function usage(text: ContentText): BitUsage {
  const { layout, parameters } = parseContent(text);
  return bitUsage(layout, parameters);
});
