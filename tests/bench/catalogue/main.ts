// Times a customer's searches of a long catalogue, over HTTP, against the real server and database.
// Usage: npm run bench:catalogue -- [ENTRIES] [SEARCHES]
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { startServer } from '../../../server/app/start-server.ts';
import { createApiToken } from '../../../server/features/accounts/tokens.ts';
import { createLog } from '../../../server/ground/runtime/log.ts';
import { readSettings } from '../../../server/ground/runtime/settings.ts';
import { Scenario, type TestUser } from '../../support/scenario.ts';
import { putEntry, vehicleFor } from '../../support/vehicles.ts';
import { percentile } from '../figures.ts';

const [ENTRIES = 50_000, SEARCHES = 500] = process.argv.slice(2).map(Number);
const TARGET_MS = 100;
const PLACES = ['left wing', 'right wing', 'nose gear', 'main gear', 'fin', 'cabin', 'engine', 'fuel tank'];
const THINGS = ['strain', 'temperature', 'pressure', 'acceleration', 'position', 'flow', 'voltage'];
const SEARCH = `query ($id: ID!, $text: String) { request(id: $id) { catalogue {
  entries(search: $text, first: 8) { nodes { name bits units description maxRate } } } } }`;
const NEAREST =
  'query ($id: ID!, $text: String!) { request(id: $id) { catalogue { nearest(names: [$text]) { nearest } } } }';

let state = 106;
const below = (count: number) => (state = (state * 48271) % 2147483647) % count;

const entries = Array.from({ length: ENTRIES }, (_, at) => {
  const [place, thing] = [PLACES[below(PLACES.length)]!, THINGS[below(THINGS.length)]!];
  const name = `${place.replace(' ', '_')}_${thing.slice(0, 5)}_${at}`.toUpperCase();
  return { name, description: `The ${thing} of the ${place} at station ${below(900)}` };
});
const list = [
  'name,bits,units,description,type,scale,offset,max_rate_hz,restricted_to',
  ...entries.map(
    ({ name, description }, at) =>
      `${name},16,kPa,${description},signed,0.00${1 + below(999)},-40,1000,${at % 10 ? '' : 'Loads'}`,
  ),
].join('\n');

/** A name as it is being typed, a part of one, or words of a description. */
function typed(): string {
  const { name, description } = entries[below(ENTRIES)]!;
  const texts = [
    name.slice(0, 1 + below(name.length)),
    name.slice(below(name.length - 3)),
    description.slice(4).replace(' of the', ''),
  ];
  return texts[below(texts.length)]!;
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function percentiles(count: number, work: () => Promise<unknown>) {
  const times: number[] = [];
  for (let run = 0; run < count; run++) times.push(await timed(work));
  const at = (share: number) => Math.round(percentile(times, share));
  return { median: at(0.5), p95: at(0.95), slowest: at(1) };
}

const folder = await mkdtemp(path.join(tmpdir(), 'cyclemap-bench-'));
const settings = readSettings({ PORT: '0', CYCLEMAP_DATA_DIR: folder });
const server = await startServer(settings, { log: createLog('error'), worker: false, pages: 'none' });
try {
  const scene = new Scenario(server.services);
  const [engineer, customer] = [await scene.engineer(), await scene.customer('Flutter')];
  await scene.customer('Loads');
  const mission = await scene.mission(engineer, [customer]);
  const vehicleId = await vehicleFor(scene, engineer, mission.id);
  const callerAs = async (user: TestUser) => {
    const { secret } = await createApiToken(scene.as(user), {
      name: 'bench',
      readOnly: false,
      expiresInDays: 1,
    });
    return async (route: string, body: string) => {
      const headers = {
        authorization: `Bearer ${secret}`,
        'content-type': route === '/graphql' ? 'application/json' : 'text/csv',
      };
      const answer = await (await fetch(server.url + route, { method: 'POST', headers, body })).json();
      if (answer.errors) throw new Error(answer.errors[0].message);
      return answer;
    };
  };
  const [asEngineer, asCustomer] = [await callerAs(engineer), await callerAs(customer)];
  const route = `/files/vehicles/${vehicleId}/catalogue`;
  const report = (what: string, ms: number) => console.log(`${what}: ${Math.round(ms)} ms`);
  report(`Preview of ${ENTRIES} new entries`, await timed(() => asEngineer(`${route}/preview`, list)));
  report('Import', await timed(() => asEngineer(`${route}?baseEdit=0`, list)));
  const open = entries.filter((_, at) => at % 10).slice(0, 2000);
  const { id } = await scene.accepted(
    engineer,
    customer,
    mission.id,
    open.map(({ name }) => ({ name, rate: '10' })),
  );
  const recalibrated = { name: open[0]!.name, bits: 16, scale: '2' };
  report(
    `A new calibration, with ${open.length} accepted lines`,
    await timed(() => putEntry(scene, engineer, vehicleId, recalibrated)),
  );

  const ask = (query: string, text: string) =>
    asCustomer('/graphql', JSON.stringify({ query, variables: { id, text } }));
  let answered = 0;
  const search = await percentiles(SEARCHES, async () => {
    answered += Number((await ask(SEARCH, typed())).data.request.catalogue.entries.nodes.length > 0);
  });
  const nearest = await percentiles(Math.ceil(SEARCHES / 10), () =>
    ask(NEAREST, entries[below(ENTRIES)]!.name.replace('_', 'X')),
  );
  console.table({ 'search (ms)': search, 'nearest names (ms)': nearest });
  const met = search.p95 <= TARGET_MS && answered > 0;
  console.log(
    `${answered} of ${SEARCHES} searches found something. The target of ${TARGET_MS} ms is ${met ? 'met' : 'MISSED'}.`,
  );
  process.exitCode = met ? 0 : 1;
} finally {
  await server.stop();
  await rm(folder, { recursive: true, force: true });
}
