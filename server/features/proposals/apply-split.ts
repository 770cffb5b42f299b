// A Split is applied as a map for each flight. The map that was split is retired, so that nothing waits for it.
import type { OptionOverrides } from '../../../shared/merge/types.ts';
import { cutText } from '../../../shared/model/text.ts';
import type { Map as MapRow } from '../../ground/database/generated/client.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { Refused } from '../../ground/policy/refusal.ts';
import { optionsOf } from '../maps/content.ts';
import { addMap, changeMap, type MapFields } from '../maps/service.ts';
import { storeVersion } from '../maps/store-version.ts';
import { readMergeInput } from '../merging/loaders.ts';
import { refreshMerges } from '../merging/refresh.ts';
import type { MissionWork } from '../missions/lock.ts';
import { effectiveOptions, settingsHash } from '../missions/settings.ts';
import { verifyCandidate } from './candidate.ts';
import { appliedOf, readDocuments, summaryOfProposal, type Applied, type SplitResult } from './documents.ts';
import { flightCandidates, pinsOfMaps, type Candidate } from './jobs.ts';
import type { ProposalFacts } from './rules.ts';

const LONGEST_STEM = 100;

async function requestIdsOf({ tx }: MissionWork, map: MapRow): Promise<string[] | null> {
  if (map.carriesAll) return null;
  return (await tx.mapRequest.findMany({ where: { mapId: map.id } })).map(({ requestId }) => requestId);
}

/** Takes up a flight that an undone split left empty, unless something was since decided for it alone. */
async function flightMap(
  work: MissionWork,
  source: MapRow,
  fields: MapFields,
  stem: string,
): Promise<MapRow> {
  const { tx, mission } = work;
  const maps = await tx.map.findMany({
    where: { missionId: mission.id },
    include: { _count: { select: { requests: true, decisions: true } } },
  });
  for (let number = 1; ; number++) {
    const name = `${stem} ${number}`;
    const taken = maps.find((map) => map.name === name);
    if (!taken) return addMap(work, { ...fields, name }, source);
    const isSpare =
      taken.carriesSafety && !taken.carriesAll && taken._count.requests + taken._count.decisions === 0;
    if (!isSpare) continue;
    await changeMap(work, taken, { ...fields, profileId: source.profileId });
    return tx.map.findUniqueOrThrow({ where: { id: taken.id } });
  }
}

/** The run's options become the flights' settings, each flight with the pins of its own lines. */
async function flightMaps(
  work: MissionWork,
  { run, map }: ProposalFacts,
  flights: string[][],
): Promise<MapRow[]> {
  const { tx, mission } = work;
  const { method, timeLimitSeconds, ...overrides } = run.overrides as OptionOverrides;
  const settings = { ...(map.settings as OptionOverrides), ...overrides };
  const stem = map.carriesAll ? 'Flight' : `${cutText(map.name, LONGEST_STEM)}, part`;
  const maps: MapRow[] = [];
  for (const requestIds of flights)
    maps.push(await flightMap(work, map, { settings, requestIds, carriesSafety: true }, stem));
  const { pins } = optionsOf(run);
  if (!pins) return maps;
  const own = await pinsOfMaps(await readMergeInput(tx, mission.id), maps, pins);
  for (const [index, { id }] of maps.entries()) {
    const data = { settings: asJson({ ...settings, pins: own[index] ?? null }) };
    maps[index] = await tx.map.update({ where: { id }, data });
  }
  return maps;
}

/** A flight whose own merge asks for more than the split gave it gets no version, and waits for a solve. */
async function storeFlight(
  work: MissionWork,
  map: MapRow,
  candidate: Candidate,
  note: string,
): Promise<string | undefined> {
  try {
    const content = await verifyCandidate(work.tx, candidate);
    const record = {
      origin: 'SOLVED',
      note,
      settingsHash: settingsHash(effectiveOptions(work.mission, map)),
    } as const;
    return (await storeVersion(work, map, content, record)).id;
  } catch (error) {
    if (error instanceof Refused) return undefined;
    throw error;
  }
}

export async function applySplit(work: MissionWork, facts: ProposalFacts, reason: string): Promise<Applied> {
  const { tx, mission } = work;
  const { proposal, run, map: source } = facts;
  const { flights, tooBig } = summaryOfProposal(proposal).split!;
  const maps = await flightMaps(
    work,
    facts,
    [...flights, ...tooBig].map(({ requests }) => requests),
  );
  const { result } = await readDocuments<unknown, SplitResult>(tx, proposal.id);
  const candidates = await flightCandidates(
    await readMergeInput(tx, mission.id),
    source,
    maps,
    result!,
    optionsOf(run),
  );
  const note = run.note || reason || `From the split of ${source.name}.`;
  const made: NonNullable<Applied['maps']> = [];
  for (const [index, map] of maps.entries()) {
    const candidate = candidates[index];
    made.push({ mapId: map.id, versionId: candidate && (await storeFlight(work, map, candidate, note)) });
  }
  const requestIds = await requestIdsOf(work, source);
  await changeMap(work, source, { requestIds: [] });
  await refreshMerges(work);
  return { maps: made, requestIds };
}

/** The flights are retired, and keep their versions. A map that was given requests since keeps those. */
export async function undoSplit(work: MissionWork, { proposal, map: source }: ProposalFacts): Promise<void> {
  const { maps = [], requestIds } = appliedOf(proposal);
  for (const { mapId: id } of maps)
    await changeMap(work, await work.tx.map.findUniqueOrThrow({ where: { id } }), { requestIds: [] });
  if ((await requestIdsOf(work, source))?.length === 0) await changeMap(work, source, { requestIds });
  await refreshMerges(work);
}
