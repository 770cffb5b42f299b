// Puts a stored version before `judgeVersion`, and keeps what a page or an export has room for.
import { listChanges } from '../../../shared/fitness/changes.ts';
import { blocksFlight, verdictOf, type Finding, type Verdict } from '../../../shared/fitness/finding.ts';
import { judgeVersion, remarksOn } from '../../../shared/fitness/version.ts';
import type { OptionOverrides } from '../../../shared/merge/types.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import { constraintsOf, type SolveOptions } from '../../../shared/model/options.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { RADIO_OPTIONS } from '../../../shared/model/radio.ts';
import type { Map as MapRow, MapVersion, Mission } from '../../ground/database/generated/client.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import type { JsonText } from '../../ground/documents/json-text.ts';
import { Refused } from '../../ground/policy/refusal.ts';
import { contentHashOf, optionsOf, parseContent, type Content, type ContentText } from '../maps/content.ts';
import { summaryOf } from '../maps/summary.ts';
import { mergeFor, type MergeInput } from '../merging/loaders.ts';
import { storedSummary } from '../merging/stored-summary.ts';
import { describeSettingsChange, effectiveOptions, settingsHash } from '../missions/settings.ts';
import type { VersionFacts } from './facts.ts';

const MOST_FINDINGS = 100;

export interface Judgement {
  verdict: Verdict;
  /** Every finding about a setting, and the first hundred of the others. */
  findings: Finding[];
  findingCount: number;
  /** What has changed that the map depends on. The version is out of date if there is anything. */
  changes: string[];
}

export const NOTHING_FOUND: Judgement = { verdict: {}, findings: [], findingCount: 0, changes: [] };

function isImport(version: MapVersion): boolean {
  return summaryOf(version).frame.method === 'imported';
}

export function settingsOf({ mission, map }: { mission: Mission; map: MapRow }): SolveOptions {
  return effectiveOptions(mission, map);
}

/** Whether the version was made, or approved, for the list as it is now. */
function hasSameList(version: MapVersion, map: MapRow): boolean {
  const madeFor = summaryOf(version).madeFor ?? version.inputHash;
  return madeFor === map.inputHash || (version.state === 'APPROVED' && map.approvedForHash === map.inputHash);
}

/** If so, the version cannot be out of date. */
export function isUnchanged(version: MapVersion, map: MapRow, mission: Mission): boolean {
  return hasSameList(version, map) && version.settingsHash === settingsHash(settingsOf({ mission, map }));
}

/**
 * A version passed the verifier for its own list and options when it was stored. While those are the map's, there is
 * nothing to find and no document to load, which is how most versions stand.
 */
export function isAsVerified(facts: VersionFacts): boolean {
  const { version, map } = facts;
  return (
    !isImport(version) &&
    version.inputHash === map.inputHash &&
    storedSummary(map).conflictCount === 0 &&
    settingsHash(optionsOf(version)) === settingsHash(settingsOf(facts))
  );
}

/** An approved version was chosen over any better map, so only settings that it breaks put it out of date. */
function settingsChanges(facts: VersionFacts, findings: Finding[]): string[] {
  const { version, overridden } = facts;
  const settings = settingsOf(facts);
  if (version.settingsHash === settingsHash(settings)) return [];
  const broken = findings.filter(blocksFlight).flatMap(({ setting }) => setting ?? []);
  if (broken.includes('maxWidthMhz')) broken.push(...RADIO_OPTIONS);
  if (broken.includes('formatClass')) broken.push('maxBitRate', 'maxMinorFrameBits');
  const couldImprove = version.state !== 'APPROVED' && !isImport(version);
  const matters = (name: keyof SolveOptions): boolean =>
    broken.includes(name) || (couldImprove && !overridden.includes(name));
  const only = (options: SolveOptions): OptionOverrides =>
    Object.fromEntries(
      Object.entries(constraintsOf(options)).filter(([name]) => matters(name as keyof SolveOptions)),
    );
  const changes = describeSettingsChange(only(optionsOf(version)), only(settings));
  return changes.length > 0 ? [`Since it was made, an engineer ${changes.join(', ')}.`] : [];
}

/** An import's own list is another tool's, so only the lines that it fails say anything about a change. */
function requestChanges(
  { version, map }: VersionFacts,
  own: Parameter[],
  wanted: Parameter[],
  findings: Finding[],
): string[] {
  if (hasSameList(version, map)) return [];
  if (!isImport(version)) return listChanges(own, wanted);
  const failed = new Set(findings.map(({ parameter }) => parameter));
  const isFailed = ({ name }: Parameter): boolean => failed.has(name);
  return listChanges(own.filter(isFailed), wanted.filter(isFailed));
}

/** What a judgement reads besides the version's own content. */
export interface Surroundings {
  input: MergeInput;
  keptFrom?: JsonText<DataCycleMap>;
}

function judgement(facts: VersionFacts, content: Content, { input, keptFrom }: Surroundings): Judgement {
  const { parameters: wanted, conflicts } = mergeFor(input, facts.map);
  const settings = settingsOf(facts);
  const { overridden, accepted, version } = facts;
  const sameSettings = version.settingsHash === settingsHash(settings);
  const all = judgeVersion(
    { ...content, overridden, keptFrom: keptFrom?.parse(), accepted, sameSettings },
    { settings, wanted, conflictCount: conflicts.length },
  );
  return {
    verdict: verdictOf(all),
    findings: all.filter(({ setting }, index) => setting !== undefined || index < MOST_FINDINGS),
    findingCount: all.length,
    changes: [...requestChanges(facts, content.parameters, wanted, all), ...settingsChanges(facts, all)],
  };
}

export const judgeContent = documentJob(
  import.meta.url,
  function judge(facts: VersionFacts, text: ContentText, around: Surroundings): Judgement {
    return judgement(facts, parseContent(text), around);
  },
);

/** For an approval, which trusts nothing that was true when the version was stored, not even its hash. */
export const judgeUntrustedContent = documentJob(
  import.meta.url,
  function judgeUntrusted(facts: VersionFacts, text: ContentText, around: Surroundings): Judgement {
    const content = parseContent(text);
    if (contentHashOf(content) === facts.version.contentHash) return judgement(facts, content, around);
    const message = "The stored content does not match the version's hash.";
    throw new Refused({ code: 'INVALID_MAP', message, faults: [] });
  },
);

export const remarksOnContent = documentJob(
  import.meta.url,
  function remarks(text: ContentText, settings: SolveOptions): string[] {
    return remarksOn(parseContent(text), settings);
  },
);
