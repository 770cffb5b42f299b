// The longest list allowed, from its first save to approval, with the pages that its users would open on the way.
import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_PARAMETERS } from '../../../shared/model/validation/limits.ts';
import {
  approveVersion,
  createMission,
  createRequest,
  SMALL_LIST,
  solveMap,
} from '../../support/remote-planning.ts';
import type { RemoteUser } from '../../support/remote-user.ts';
import { MERGE_PAGE, REQUEST_PAGE, VERSION_PAGE } from './queries.ts';
import { linesFor, type Site } from './seed.ts';

export interface LongList {
  /** By `performance.now()`. */
  steps: { name: string; from: number; to: number; megabytes: number }[];
  /** Milliseconds for each save of another customer's request in the same mission. */
  neighbourSaves: number[];
}

const RATES = ['1', '1', '2', '2', '4', '8'];
const PAUSE_BETWEEN_SAVES_MS = 500;

// This process also times the other users, so it writes the long texts beforehand and parses none of the answers.
const lines = linesFor(0, 0, MAX_PARAMETERS).map((line, index) => ({
  ...line,
  rate: RATES[index % RATES.length],
}));
const DRAFTS = [lines, lines.with(0, { ...lines[0]!, units: 'psi' })].map((each) => JSON.stringify(each));

async function sendUnparsed(user: RemoteUser, query: string, variables: string) {
  const response = await user.post(`{"query":${JSON.stringify(query)},"variables":${variables}}`);
  let start = '';
  for await (const part of response.body!) start ||= Buffer.from(part).toString('utf8', 0, 500);
  if (!start.startsWith('{"data":') || start.includes('"refusal"')) throw new Error(start);
}

function save(user: RemoteUser, id: string, baseEdit: number, json: string) {
  const query = `mutation ($id: ID!, $baseEdit: Int!, $lines: DraftLines) {
    saveRequest(id: $id, baseEdit: $baseEdit, lines: $lines) { __typename ... on Refusal { refusal: message } } }`;
  return sendUnparsed(user, query, `{"id":"${id}","baseEdit":${baseEdit},"lines":${json}}`);
}

async function keepSaving(
  user: RemoteUser,
  { id, editNumber }: { id: string; editNumber: number },
  stop: AbortSignal,
) {
  const times = [];
  for (let turn = 0; !stop.aborted; turn++) {
    const from = performance.now();
    await save(user, id, editNumber + turn, JSON.stringify([...SMALL_LIST, { name: `NEW_${turn}` }]));
    times.push(performance.now() - from);
    await sleep(PAUSE_BETWEEN_SAVES_MS);
  }
  return times;
}

export async function planLongList(
  url: string,
  site: Site,
  takePeak: () => Promise<number>,
): Promise<LongList> {
  const [author, reviewer] = [site.engineers[2]!.at(url), site.engineers[3]!.at(url)];
  const [owner, neighbour] = site.customers.map(({ customerId, user }) => ({
    customerId,
    user: user.at(url),
  }));
  const { missionId, mapId } = await createMission(
    author,
    'The long list',
    [owner!.customerId, neighbour!.customerId],
    { formatClass: 2 },
  );
  const { id, editNumber } = await createRequest(owner!.user, missionId, owner!.customerId, []);
  const ending = new AbortController();
  const saving = keepSaving(
    neighbour!.user,
    await createRequest(neighbour!.user, missionId, neighbour!.customerId, []),
    ending.signal,
  );

  const steps: LongList['steps'] = [];
  async function step<Result>(name: string, work: () => Promise<Result>) {
    const from = performance.now();
    const result = await work();
    steps.push({ name, from, to: performance.now(), megabytes: await takePeak() });
    return result;
  }
  const open = (user: RemoteUser, { text }: { text: string }, id: string) =>
    sendUnparsed(user, text, JSON.stringify({ id }));
  async function plan() {
    await step('save', () => save(owner!.user, id, editNumber, DRAFTS[0]!));
    await step('save again', () => save(owner!.user, id, editNumber + 1, DRAFTS[1]!));
    await step('submit', () =>
      owner!.user.change(
        'submitRequest',
        { id: ['ID!', id], baseEdit: ['Int!', editNumber + 2] },
        'ParameterRequest { id }',
      ),
    );
    await step('accept', () =>
      author.change('acceptRequest', { id: ['ID!', id], revision: ['Int!', 1] }, 'ParameterRequest { id }'),
    );
    await step('merge page', () => open(author, MERGE_PAGE, missionId));
    const { version, status, failureReason } = await step('solve', () =>
      solveMap(author, mapId, { timeLimitSeconds: 120 }),
    );
    if (!version) throw new Error(`The long list ended as ${status}. ${failureReason ?? ''}`);
    await step('version page', () => open(reviewer, VERSION_PAGE, version.id));
    await step('approve', () => approveVersion(author, reviewer, version.id));
    await step('request page', () => open(owner!.user, REQUEST_PAGE, id));
  }
  const [neighbourSaves] = await Promise.all([saving, plan().finally(() => ending.abort())]);
  return { steps, neighbourSaves };
}
