import { expect, test } from 'vitest';
import { buildApiSchema } from '../../../server/app/schema.ts';
import { WarmUp } from '../../../server/app/warm-up.ts';
import { warmUpQueries } from '../../../server/app/warm-up-queries.ts';
import { useApi } from '../../support/api.ts';
import { line } from '../../support/scenario.ts';

const api = useApi();

test('every query of the warm-up is within the limits, and is answered in full', async () => {
  const { author, reviewer, flutter, missionId, mapId, as } = await api.team();
  await api.scene.accepted(author, flutter, missionId, [line('A', 10)]);
  await api.scene.approved(author, reviewer, (await api.scene.solved(author, mapId)).id);
  const queries = await warmUpQueries(await buildApiSchema(), api.scene.database);
  expect(queries.map(({ query }) => query).join()).toMatch(/standing.*layout/);
  for (const { actor, query, id } of queries) {
    expect(await (actor.role === 'CUSTOMER' ? as.flutter : as.author).get(query, { id })).not.toBeNull();
  }
});

test("the warm-up's secrets open nothing once it is over", async () => {
  const { author, flutter, missionId } = await api.team();
  await api.scene.accepted(author, flutter, missionId, [line('A', 10)]);
  const warmUp = new WarmUp(api.app.services);
  const authenticate = warmUp.admitting(async () => null);
  const heard: { authorization?: string; role?: string }[] = [];
  await warmUp.run(
    {
      onRequest: async ({ headers }, response) => {
        heard.push({ authorization: headers.authorization, role: (await authenticate(headers))?.role });
        response.end();
      },
      onUpgrade() {},
    },
    { page: false, until: performance.now() + 60_000 },
  );
  expect(new Set(heard.map(({ role }) => role))).toEqual(new Set(['ENGINEER', 'CUSTOMER']));
  for (const headers of [...heard, {}]) expect(await authenticate(headers)).toBeNull();
});
