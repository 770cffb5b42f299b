// Fills a database through the public API, so that it holds what real use would leave.
import type { Placement } from '../../../shared/model/map.ts';
import { HARD_LIST, HARD_OPTIONS } from '../../support/hard-problem.ts';
import {
  addAcceptedRequest,
  addUser,
  approveVersion,
  createCustomer,
  createMission,
  mapToSolve,
  solveMap,
} from '../../support/remote-planning.ts';
import type { RemoteUser } from '../../support/remote-user.ts';

export const REQUESTS_PER_MISSION = 4;
export const LINES_PER_REQUEST = 250;
export const VERSIONS_PER_MISSION = 5;
const CUSTOMERS = 10;
const USERS_PER_CUSTOMER = 3;
const ENGINEERS = 20;
const RATES = ['1', '2', '4', '8', '8', '16', '32', '64', '128'];

export interface SeededMission {
  missionId: string;
  mapId: string;
  versionId: string;
  /** By customer. */
  requestIds: Record<string, string>;
}

export interface Site {
  engineers: RemoteUser[];
  customers: { customerId: string; user: RemoteUser }[];
  missions: SeededMission[];
  hardMapId: string;
}

export function linesFor(mission: number, request: number, length = LINES_PER_REQUEST) {
  return Array.from({ length }, (_, line) => ({
    name: `F${mission}_SYSTEM${request}_CHANNEL_${line}`,
    rate: RATES[(line * 7 + mission) % RATES.length],
    bits: line % 11 === 0 ? 32 : 16,
    units: 'kPa',
    description: `Pressure at tap ${line} of system ${request}`,
  }));
}

/** Swaps two parameters that are placed alike, so that each version has content of its own. */
function withSwap(placements: Placement[], index: number) {
  const one = placements[index]!;
  const other = placements.findLast(
    ({ bits, wordInterval, frameInterval }) =>
      bits === one.bits && wordInterval === one.wordInterval && frameInterval === one.frameInterval,
  )!;
  return placements.map((each) =>
    each === one ? { ...one, name: other.name } : each === other ? { ...other, name: one.name } : each,
  );
}

async function seedMission(
  index: number,
  engineers: RemoteUser[],
  allCustomerIds: string[],
): Promise<SeededMission> {
  const [author, reviewer] = [engineers[index % ENGINEERS]!, engineers[(index + 1) % ENGINEERS]!];
  const customerIds = Array.from(
    { length: REQUESTS_PER_MISSION },
    (_, place) => allCustomerIds[(index + place) % CUSTOMERS]!,
  );
  const { missionId, mapId } = await createMission(author, `Flight ${index + 1}`, customerIds);
  const requestIds: Record<string, string> = {};
  for (const [place, customerId] of customerIds.entries()) {
    requestIds[customerId] = await addAcceptedRequest(author, missionId, customerId, linesFor(index, place));
  }
  const solved = (await solveMap(author, mapId)).version;
  const { layout } = await author.ask('query ($id: ID!) { version(id: $id) { layout } }', solved);
  let versionId = solved.id;
  for (let edit = 1; edit < VERSIONS_PER_MISSION; edit++) {
    const placements = withSwap(layout.placements, edit);
    const saved = await author.change(
      'saveEditedVersion',
      { parentVersionId: ['ID!', versionId], placements: ['Placements!', placements] },
      'MapVersion { id }',
    );
    versionId = saved.id;
  }
  // One mission in five is left waiting, so that the inboxes are not empty. None is archived.
  if (index % 5 !== 0) await approveVersion(author, reviewer, versionId);
  return { missionId, mapId, versionId, requestIds };
}

async function inPairs<T>(count: number, make: (index: number) => Promise<T>) {
  const made: T[] = [];
  for (let index = 0; index < count; index += 2) {
    made.push(...(await Promise.all([index, index + 1].filter((each) => each < count).map(make))));
  }
  return made;
}

export async function seedSite(admin: RemoteUser, missionCount: number): Promise<Site> {
  const customerIds = await inPairs(CUSTOMERS, (index) => createCustomer(admin, `Team ${index + 1}`));
  const engineers = await inPairs(ENGINEERS, (index) => addUser(admin, `engineer${index}`));
  const customers = await inPairs(CUSTOMERS * USERS_PER_CUSTOMER, async (index) => {
    const customerId = customerIds[index % CUSTOMERS]!;
    return { customerId, user: await addUser(admin, `customer${index}`, customerId) };
  });
  const missions = await inPairs(missionCount, (index) => seedMission(index, engineers, customerIds));
  return { engineers, customers, missions, hardMapId: await mapToSolve(admin, HARD_LIST, HARD_OPTIONS) };
}
