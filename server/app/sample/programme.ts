// The demo's four flights, made by the services that users call, so that each record is one that they could have made.
import type { Parameter } from '../../../shared/model/parameter.ts';
import { changeCatalogue } from '../../features/catalogues/change.ts';
import { planOf } from '../../features/catalogues/plan.ts';
import { addComment } from '../../features/comments/service.ts';
import { answerRequest } from '../../features/merging/in-force.ts';
import { moveMission, updateMission } from '../../features/missions/service.ts';
import { copyMission } from '../../features/new-missions/copy.ts';
import { createMission } from '../../features/new-missions/create.ts';
import { createProfile } from '../../features/profiles/service.ts';
import { createRequest, saveRequest, submitRequest } from '../../features/requests/service.ts';
import { reviewVersion } from '../../features/reviews/service.ts';
import { judgeOutcome, problemOf, recordOutcome } from '../../features/solves/run-results.ts';
import { startSolve, type SolveRequest } from '../../features/solves/service.ts';
import { outcomeText, parseProblem } from '../../features/solves/solve-text.ts';
import { createVehicle } from '../../features/vehicles/service.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Mission } from '../../ground/database/generated/client.ts';
import { sampleEntries } from './catalogue.ts';
import { SAMPLE_REQUESTS } from './lists.ts';

/** Who acts. `teams` are in the order of the sample's requests. */
export interface Cast {
  engineer: Context;
  reviewer: Context;
  teams: Context[];
}

const PROFILE = {
  name: 'Sample: S-band link',
  description: 'An invented encoder and radio.',
  settings: { bitRateStep: 100, modulation: 'pcm-fm', maxWidthMhz: 1 },
};
const NARROW_LINK = { maxBitRate: 384_000 };

async function mapIdOf({ database }: Context, { id: missionId }: Mission): Promise<string> {
  return (await database.map.findFirstOrThrow({ where: { missionId } })).id;
}

/** Solved here, since no worker can see the run before the demo is whole. Gives the version's id. */
async function solveAndSubmit(engineer: Context, mission: Mission, request: SolveRequest): Promise<string> {
  const { solve } = await import('../../../shared/solver/solve.ts');
  const { database } = engineer;
  const { id: runId } = await startSolve(engineer, await mapIdOf(engineer, mission), request);
  const problem = await problemOf(database, runId);
  const outcome = outcomeText(await solve(parseProblem(problem)));
  await recordOutcome(database, await judgeOutcome(database, runId, problem, outcome));
  const { id } = await database.mapVersion.findUniqueOrThrow({ where: { runId } });
  await reviewVersion(engineer, id, 'submit');
  return id;
}

async function approvedFlight({ engineer, reviewer, teams }: Cast): Promise<Mission> {
  const vehicle = await createVehicle(engineer, 'Sample: test aircraft 2');
  await changeCatalogue(engineer, vehicle.id, 'Invented calibrations.', async () =>
    planOf(sampleEntries().map((after) => ({ name: after.name, after }))),
  );
  const mission = await createMission(engineer, {
    name: 'Sample: flight 11, approved',
    description: 'An invented flight whose map is fit to fly. Open the map to export it.',
    settings: { sparePercent: 2 },
    customerIds: teams.map(({ actor }) => actor!.customerId!),
    vehicleId: vehicle.id,
    profileId: (await createProfile(engineer, PROFILE)).id,
  });
  for (const [at, { title, lines }] of SAMPLE_REQUESTS.entries()) {
    const { id, editNumber } = await createRequest(teams[at]!, { missionId: mission.id, title, lines });
    await submitRequest(teams[at]!, id, editNumber);
    await answerRequest(engineer, id, 1, 'ACCEPTED');
  }
  await reviewVersion(reviewer, await solveAndSubmit(engineer, mission, {}), 'approve');
  return moveMission(engineer, mission.id, 'close');
}

/** A copy of an earlier flight, with the later lines that `isAdded` picks. */
async function nextFlight(
  { engineer, teams }: Cast,
  earlier: Mission,
  { name, ...fields }: { name: string; description: string; settings: object },
  isAdded: (line: Parameter) => boolean = () => false,
): Promise<Mission> {
  const { id: missionId, editNumber } = await copyMission(engineer, earlier.id, name);
  for (const [at, { title, lines, later = [] }] of SAMPLE_REQUESTS.entries()) {
    if (!later.some(isAdded)) continue;
    const request = await engineer.database.parameterRequest.findFirstOrThrow({
      where: { missionId, title },
    });
    const saved = await saveRequest(teams[at]!, request.id, request.editNumber, {
      lines: [...lines, ...later.filter(isAdded)],
    });
    await submitRequest(teams[at]!, request.id, saved.editNumber);
    await answerRequest(engineer, request.id, 2, 'ACCEPTED');
  }
  return updateMission(engineer, missionId, editNumber, fields);
}

/** Gives the first flight. */
export async function addProgramme(cast: Cast): Promise<Mission> {
  const { engineer } = cast;
  const first = await approvedFlight(cast);

  const inReview = await nextFlight(
    cast,
    first,
    {
      name: 'Sample: flight 12, in review',
      description:
        'Flight 11 with two more measurements in its spare room. The reviewing engineer can approve it.',
      settings: {},
    },
    ({ name }) => name.startsWith('APU_'),
  );
  const versionId = await solveAndSubmit(engineer, inReview, {
    keep: true,
    note: 'Adds the auxiliary power unit.',
  });
  await addComment(engineer, {
    versionId,
    parameter: 'APU_EGT',
    body: 'This is not in the catalogue yet, so it flies as raw counts.',
  });

  await nextFlight(
    cast,
    first,
    {
      name: 'Sample: flight 13, with a conflict',
      description: 'Two teams give FLAP_ANGLE different sizes. Settle that in the merge, and then solve.',
      settings: {},
    },
    () => true,
  );

  const tooSmall = await nextFlight(cast, first, {
    name: 'Sample: flight 14, on too small a link',
    description:
      'The link carries less than is asked for. Open the map for the remedies, or fit the list to it.',
    settings: NARROW_LINK,
  });
  // Finding remedies takes many solves, so this run is left to a worker and the start does not wait for it.
  await startSolve(engineer, await mapIdOf(engineer, tooSmall));
  return first;
}
