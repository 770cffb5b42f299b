import { once } from 'node:events';
import { getIntrospectionQuery } from 'graphql';
import { beforeAll, describe, expect, test } from 'vitest';
import WebSocket from 'ws';
import { LIMITS } from '../../server/ground/runtime/limits.ts';
import { createTestDatabase } from '../support/database.ts';
import {
  createCustomer,
  createMission,
  createRequest,
  mapToSolve,
  startSolve,
} from '../support/remote-planning.ts';
import { postJson, RemoteUser, type Answer } from '../support/remote-user.ts';
import { API_ONLY, healthOf, useMachine } from './support/set-up.ts';

const { processes } = useMachine();
const CHANGES = 'subscription { changes { missionId } }';
let admin: RemoteUser;

// Any guard that let its request through would end this server, and fail every later test.
beforeAll(async () => {
  const env = { DATABASE_URL: await createTestDatabase(), NODE_OPTIONS: '--max-old-space-size=384' };
  admin = await RemoteUser.setUp(await processes.serve(API_ONLY, env));
});

function times(count: number, part: (index: number) => string) {
  return Array.from({ length: count }, (_, index) => part(index)).join(' ');
}

async function errorOf(response: Response) {
  const { errors }: Answer = await response.json();
  return { status: response.status, code: errors[0].extensions.code, message: errors[0].message };
}

async function socketErrorOf(query: string, variables = {}) {
  const socket = admin.socket();
  const [error]: Answer = await socket
    .iterate({ query, variables })
    .next()
    .then(
      () => [],
      (errors) => errors,
    );
  await socket.dispose();
  return { code: error?.extensions.code, message: error?.message };
}

describe('real use lies within the limits', () => {
  test('the standard introspection query', async () => {
    const schema = await admin.ask(
      getIntrospectionQuery({ inputValueDeprecation: true, specifiedByUrl: true }),
    );
    expect(schema.queryType.name).toBe('Query');
  });

  test('three requests of 50,000 full lines sent at once, and as many copies of one as a query may ask for', async () => {
    const customerId = await createCustomer(admin, 'Avionics');
    const { missionId } = await createMission(admin, 'Large', [customerId]);
    const lines = Array.from({ length: 50_000 }, (_, index) => ({
      ...{
        name: `LEFT_WING_STATION_${index}_STRAIN`,
        rate: '12.5',
        bits: '16',
        kind: 'sampled',
        group: '',
        exact: false,
      },
      ...{
        units: 'microstrain',
        description: `Strain at station ${index} of the left wing's rear spar, upper cap`,
      },
    }));
    const saved = await Promise.all([1, 2, 3].map(() => createRequest(admin, missionId, customerId, lines)));
    expect(saved.map(({ lineCount }) => lineCount)).toEqual([50_000, 50_000, 50_000]);

    const copies = (count: number) =>
      admin.ask(
        `query ($id: ID!) { request(id: $id) { ${times(count, (index) => `a${index}: lines`)} } }`,
        saved[0],
      );
    await expect(copies(10)).rejects.toThrow(/cost/);
    expect((await copies(9)).a8).toHaveLength(50_000);
  });
});

describe.each([
  ['depth', `${times(10, () => 'version { run {')} id ${times(10, () => '} }')}`, '', /depth is 22/],
  ['aliases', times(31, (index) => `a${index}: status`), '', /aliases is 31/],
  [
    'nested pages',
    'map { versions(first: 500) { nodes { comments(first: 500) { nodes { id } } } } }',
    '',
    /cost/,
  ],
  ['a page size in a variable', 'map { versions(first: $size) { nodes { layout } } }', '', /cost/],
  [
    'a branch that is included',
    'map @skip(if: false) @include(if: true) { versions(first: 500) { nodes { layout } } }',
    '',
    /cost/,
  ],
  ['a repeated field', times(201, () => 'status'), '', /repeats a field is 201/],
  ['tokens', `id ${times(2600, () => '@a')}`, '', /5,000 tokens/],
  [
    'fragments that double',
    '...F0',
    `${times(60, (index) => `fragment F${index} on SolveRun { id ...F${index + 1} ...F${index + 1} }`)}`,
    /cost/,
  ],
])('a query past the limit on %s', (_name, selection, fragments, message) => {
  const declared = selection.includes('$size') ? '($size: Int)' : '';
  const refused = { code: 'LIMIT_EXCEEDED', message: expect.stringMatching(message) };

  test('is refused over HTTP', async () => {
    const query = `query ${declared} { solveRun(id: "1") { ${selection} } } ${fragments}`;
    expect(await errorOf(await admin.post({ query, variables: { size: 500 } }))).toEqual({
      status: 400,
      ...refused,
    });
  });

  test('is refused over a WebSocket', async () => {
    const query = `subscription ${declared} { solveRunChanged(id: "1") { ${selection} } } ${fragments}`;
    expect(await socketErrorOf(query, { size: 500 })).toEqual(refused);
  });
});

test.each([
  ['too many bytes', () => ' '.repeat(LIMITS.bodyBytes + 1), 413, /32 MB/],
  ['ten million empty objects', () => `[${'{},'.repeat(10_000_000)}{}]`, 400, /number of values/],
  ['deep nesting', () => '['.repeat(100_000), 400, /depth of nesting/],
  ['broken JSON', () => '{"query": ', 400, /not valid JSON/],
  ['a batch', () => [{ query: '{ viewer { id } }' }], 400, /one JSON object/],
  ['a syntax error', () => ({ query: '{ viewer' }), 400, /Syntax Error/],
  ['an unknown field', () => ({ query: '{ nothing }' }), 400, /Cannot query field "nothing"/],
  ['a fragment cycle', () => ({ query: '{ ...A } fragment A on Query { ...A }' }), 400, /within itself/],
  [
    'a variable of the wrong type',
    () => ({ query: 'query ($id: ID!) { map(id: $id) { id } }', variables: { id: {} } }),
    400,
    /Variable "\$id"/,
  ],
  ['a subscription', () => ({ query: CHANGES }), 400, /WebSocket/],
])('a body with %s is refused', async (_name, body, status, message) => {
  expect(await errorOf(await admin.post(body()))).toMatchObject({
    status,
    message: expect.stringMatching(message),
  });
});

test('a stranger may send only a small body, and is told to sign in', async () => {
  const response = await postJson(`${admin.url}/graphql`, { query: ' '.repeat(LIMITS.smallBodyBytes) });
  expect(await errorOf(response)).toMatchObject({ status: 413, code: 'UNAUTHENTICATED' });
});

test('a body of unstated length is cut off at the limit too', async () => {
  const body = new Blob([' '.repeat(LIMITS.smallBodyBytes + 1)]).stream();
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(`${admin.url}/graphql`, { method: 'POST', headers, body, duplex: 'half' });
  expect(await errorOf(response)).toMatchObject({ status: 413, code: 'LIMIT_EXCEEDED' });
});

test.each([
  [/outside the range/, { minorFrameRate: '1e300' }],
  [/at most 48 characters/, { minorFrameRate: `1/${'7'.repeat(1000)}` }],
  [/bit rate must be/, { bitRates: [1e300] }],
  [/time limit in seconds must be/, { timeLimitSeconds: 1e300 }],
])('an absurd number is refused: %s', async (message, options) => {
  await expect(startSolve(admin, await mapToSolve(admin), options)).rejects.toThrow(message);
});

test('the WebSocket carries no mutation', async () => {
  const refused = await socketErrorOf('mutation { createCustomer(name: "Sly") { __typename } }');
  expect(refused.message).toMatch(/only subscriptions/);
});

test('a WebSocket message that is too large closes the socket', async () => {
  const socket = new WebSocket(`${admin.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
  await once(socket, 'open');
  socket.send(' '.repeat(LIMITS.smallBodyBytes + 1));
  expect((await once(socket, 'close'))[0]).toBe(1009);
});

test('subscriptions are limited on each socket and for each user, and so are sockets', async () => {
  const sockets = Array.from({ length: LIMITS.socketsPerUser + 1 }, () => admin.socket());
  const subscribe = (index: number) => sockets[index]!.iterate({ query: CHANGES }).next();
  const fill = (index: number) =>
    Promise.all(Array.from({ length: LIMITS.subscriptionsPerSocket }, () => subscribe(index)));
  const refusal = (message: RegExp) => [{ message: expect.stringMatching(message) }];

  await fill(0);
  await expect(subscribe(0)).rejects.toMatchObject(refusal(/on this socket is 51/));
  for (let index = 1; index < LIMITS.socketsPerUser; index++) await subscribe(index);
  await expect(subscribe(LIMITS.socketsPerUser)).rejects.toMatchObject({ code: 1013 });
  for (let open = 149; open < LIMITS.subscriptionsPerUser; open++) await subscribe(1 + (open % 99));
  await expect(subscribe(1)).rejects.toMatchObject(refusal(/your subscriptions is 501/));
  await Promise.allSettled(sockets.map((socket) => socket.dispose()));
});

test('the server is still well', async () => {
  expect(await healthOf(admin.url)).toBe(200);
});
