// The steps of planning a mission, through the public API alone.
import { RemoteUser, type Answer } from './remote-user.ts';

export const SMALL_LIST = [
  { name: 'VIBRATION', rate: '400', bits: 16 },
  { name: 'PRESSURE', rate: '50', bits: 16 },
  { name: 'TEMPERATURE', rate: '12.5', bits: 12, units: '°C', description: 'Bay 2,\t"aft" \\ left' },
];

const RUN =
  'id status attempts startedAt failureReason progress { lowerBound } version { id number contentHash }';

export async function createCustomer(admin: RemoteUser, name: string): Promise<string> {
  return (await admin.change('createCustomer', { name: ['String!', name] }, 'Customer { id }')).id;
}

/** An engineer, or with `customerId` a customer's user. */
export async function addUser(admin: RemoteUser, name: string, customerId?: string) {
  const { url } = await admin.change(
    'inviteUser',
    {
      name: ['String!', name],
      email: ['String!', `${name}@example.org`],
      role: ['Role!', customerId ? 'CUSTOMER' : 'ENGINEER'],
      customerId: ['ID', customerId],
    },
    'PasswordLink { url }',
  );
  return RemoteUser.redeem(admin.url, url);
}

export async function createMission(
  engineer: RemoteUser,
  name: string,
  customerIds: string[],
  settings: object = {},
) {
  const { id, planning } = await engineer.change(
    'createMission',
    { name: ['String!', name], customerIds: ['[ID!]', customerIds], settings: ['OptionOverrides', settings] },
    'Mission { id planning { maps { id } } }',
  );
  return { missionId: id as string, mapId: planning.maps[0].id as string };
}

export function createRequest(
  user: RemoteUser,
  missionId: string,
  customerId: string,
  lines: object[],
  title = 'Measurements',
) {
  return user.change(
    'createRequest',
    {
      missionId: ['ID!', missionId],
      customerId: ['ID', customerId],
      title: ['String!', title],
      lines: ['DraftLines', lines],
    },
    'ParameterRequest { id editNumber lineCount }',
  );
}

export async function addAcceptedRequest(
  engineer: RemoteUser,
  missionId: string,
  customerId: string,
  lines: object[],
): Promise<string> {
  const { id, editNumber } = await createRequest(engineer, missionId, customerId, lines);
  await engineer.change(
    'submitRequest',
    { id: ['ID!', id], baseEdit: ['Int!', editNumber] },
    'ParameterRequest { id }',
  );
  await engineer.change(
    'acceptRequest',
    { id: ['ID!', id], revision: ['Int!', 1] },
    'ParameterRequest { id }',
  );
  return id;
}

/** The id of a map that is ready to solve, in a new mission with a new customer. */
export async function mapToSolve(admin: RemoteUser, lines: object[] = SMALL_LIST, settings: object = {}) {
  const name = crypto.randomUUID();
  const customerId = await createCustomer(admin, name);
  const { missionId, mapId } = await createMission(admin, name, [customerId], settings);
  await addAcceptedRequest(admin, missionId, customerId, lines);
  return mapId;
}

export async function startSolve(engineer: RemoteUser, mapId: string, options: object = {}): Promise<string> {
  const args = { mapId: ['ID!', mapId], options: ['OptionOverrides', options] } as Record<
    string,
    [string, unknown]
  >;
  return (await engineer.change('startSolve', args, 'SolveRun { id }')).id;
}

export function cancelSolve(engineer: RemoteUser, id: string) {
  return engineer.change('cancelSolve', { id: ['ID!', id] }, 'SolveRun { id }');
}

export function readRun(engineer: RemoteUser, id: string) {
  return engineer.ask(`query ($id: ID!) { solveRun(id: $id) { ${RUN} } }`, { id });
}

/** Follows a run over a subscription. `seen` fills as it goes, and `last` is the run as it ended. */
export function followRun(engineer: RemoteUser, id: string, retryAttempts = 0) {
  const socket = engineer.socket(retryAttempts);
  const seen: Answer[] = [];
  const follow = async () => {
    const query = `subscription ($id: ID!) { solveRunChanged(id: $id) { ${RUN} } }`;
    for await (const { data, errors } of socket.iterate({ query, variables: { id } })) {
      if (errors) throw new Error(errors[0]!.message);
      seen.push({ ...(data!.solveRunChanged as object), heardAt: Date.now() });
    }
    return seen.at(-1);
  };
  return { seen, last: follow().finally(socket.dispose) };
}

export async function solveMap(engineer: RemoteUser, mapId: string, options: object = {}) {
  return followRun(engineer, await startSolve(engineer, mapId, options)).last;
}

export async function approveVersion(
  author: RemoteUser,
  reviewer: RemoteUser,
  id: string,
  departures?: string[],
) {
  await author.change('submitVersion', { id: ['ID!', id] }, 'MapVersion { id }');
  await reviewer.change(
    'approveVersion',
    { id: ['ID!', id], ...(departures && { acceptDepartures: ['[String!]', departures] }) },
    'MapVersion { id }',
  );
}
