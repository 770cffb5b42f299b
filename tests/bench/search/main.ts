import { Command } from 'commander';
import { startServer } from '../../../server/app/start-server.ts';
import { textTable } from '../../../server/cli/text-table.ts';
import { createApiToken } from '../../../server/features/accounts/tokens.ts';
import { createLog } from '../../../server/ground/runtime/log.ts';
import { readSettings } from '../../../server/ground/runtime/settings.ts';
import { line, Scenario, type TestUser } from '../../support/scenario.ts';
import { startScratchDatabase } from '../../support/scratch-database.ts';
import { describeMachine, percentile } from '../figures.ts';

const flags = new Command('npm run bench:search --')
  .description('Times the search and the history of a parameter, on missions of 1,000 parameters each.')
  .option('--missions <count>', 'how many are stored', Number, 200)
  .option('--approved <count>', 'how many of the newest have an approved version', Number, 10)
  .parse()
  .opts<{ missions: number; approved: number }>();

const TEAMS = ['Flutter', 'Loads', 'Propulsion', 'Avionics'];
const LINES = 250;
const REPEATS = 9;

const search = (text: string) =>
  `{ search(text: "${text}", first: 5) { parameters missions { name } requests { title } } }`;
const HISTORY = `{ parameterHistory(name: "FLUTTER_CHANNEL_240") { totalCount nodes {
  mission { name } asks { rate } flights { rate flight { ready approvedAt } } } } }`;

/** Each flight drops a channel of the last and adds one, so that no two lists are the same. */
async function seed(scene: Scenario, author: TestUser, customers: TestUser[]) {
  const reviewer = await scene.engineer();
  for (let flight = 0; flight < flags.missions; flight++) {
    const { id, mapId } = await scene.mission(author, customers, { name: `Flight ${flight}` });
    for (const [team, customer] of customers.entries()) {
      const lines = Array.from({ length: LINES }, (_, at) =>
        line(`${TEAMS[team]!.toUpperCase()}_CHANNEL_${flight + at}`, 2 ** (at % 7), 16, {
          description: `Station ${at}`,
        }),
      );
      await scene.accepted(author, customer, id, lines);
    }
    if (flight >= flags.missions - flags.approved)
      await scene.approved(author, reviewer, (await scene.solved(author, mapId)).id);
  }
}

const database = await startScratchDatabase();
const settings = readSettings({ PORT: '0', DATABASE_URL: database.url });
const server = await startServer(settings, { log: createLog('warn'), pages: 'none', worker: false });
try {
  const scene = new Scenario(server.services);
  const engineer = await scene.engineer();
  const customers: TestUser[] = [];
  for (const team of TEAMS) customers.push(await scene.customer(team));
  console.error(`Storing ${flags.missions} missions…`);
  await seed(scene, engineer, customers);

  async function median(user: TestUser, query: string, repeats = REPEATS) {
    const { secret } = await createApiToken(scene.as(user), {
      name: 'bench',
      readOnly: true,
      expiresInDays: 1,
    });
    const headers = { 'content-type': 'application/json', authorization: `Bearer ${secret}` };
    const times: number[] = [];
    while (times.length < repeats) {
      const startedAt = performance.now();
      const response = await fetch(`${server.url}/graphql`, {
        method: 'POST',
        headers,
        body: JSON.stringify({ query }),
      });
      const { errors } = await response.json();
      if (errors) throw new Error(errors[0].message);
      times.push(performance.now() - startedAt);
    }
    return percentile(times, 0.5).toFixed(0);
  }

  const rows = [['the first search, which indexes every list', await median(engineer, search('x'), 1), '']];
  for (const [what, query] of [
    ['a text that nothing holds', search('nothing')],
    ['one name', search('flutter channel 240')],
    ['a text that every name holds', search('chan')],
    ["a page of a parameter's history", HISTORY],
  ] as const) {
    rows.push([what, await median(engineer, query), await median(customers[0]!, query)]);
  }
  console.log(`${flags.missions} missions; ${describeMachine()}.\n`);
  console.log(textTable([['median (ms)', 'engineer', 'customer'], ...rows]));
} finally {
  await server.stop();
  await database.release();
}
