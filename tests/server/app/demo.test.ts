import { expect, test } from 'vitest';
import { loadDemo } from '../../../server/app/sample/demo.ts';
import { useApi } from '../../support/api.ts';

const api = useApi();

test('the demo has a flight in each state that its name says', async () => {
  const accounts = await loadDemo(api.app.services);
  const waiting = await api.scene.database.solveRun.findFirstOrThrow({ where: { status: 'QUEUED' } });
  await api.scene.finish(waiting.id);
  const reviewer = await api.signedIn(accounts[2]!);
  const { nodes } =
    await reviewer.get(`{ missions(first: 4) { nodes { name fitness { ready } planning { maps {
    merge { conflictCount } runs(first: 1) { nodes { outcome { status keep { frameKept } } } }
    latestVersion { state fitness { fit } } } } } } }`);
  const flight = (name: string, ready: boolean, map: object) => ({
    name: `Sample: ${name}`,
    fitness: { ready },
    planning: { maps: [map] },
  });
  expect(nodes).toMatchObject([
    flight('flight 14, on too small a link', false, {
      runs: { nodes: [{ outcome: { status: 'IMPOSSIBLE' } }] },
    }),
    flight('flight 13, with a conflict', false, { merge: { conflictCount: 1 } }),
    flight('flight 12, in review', false, {
      latestVersion: { state: 'IN_REVIEW', fitness: { fit: true } },
      runs: { nodes: [{ outcome: { keep: { frameKept: true } } }] },
    }),
    flight('flight 11, approved', true, { latestVersion: { state: 'APPROVED' } }),
  ]);
  const { id } = await api.scene.database.mapVersion.findFirstOrThrow({ where: { state: 'APPROVED' } });
  const { parameters, options } = await reviewer.get(
    'query ($id: ID!) { version(id: $id) { parameters options } }',
    { id },
  );
  expect(parameters).toContainEqual(expect.objectContaining({ name: 'ACC_CG_Z', scale: '0.00125' }));
  expect(options.maxWidthMhz).toBe('1');
});
