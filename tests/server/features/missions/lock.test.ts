import { expect, onTestFinished, test } from 'vitest';
import { openConnection } from '../../../../server/ground/database/connection.ts';
import { useApi, type Caller } from '../../../support/api.ts';

const api = useApi();

/** As a long write on another server would. Returns the way to let go. */
async function holdLocks(missionIds: string[]) {
  const holder = await openConnection(api.app.databaseUrl);
  onTestFinished(() => holder.end());
  await holder.query('BEGIN');
  await holder.query('SELECT FROM "Mission" WHERE id = ANY($1) FOR NO KEY UPDATE', [missionIds]);
  return () => holder.query('COMMIT');
}

function addMap(caller: Caller, missionId: string, name: string) {
  return caller.mutate('createMap', { missionId, name }, 'name');
}

test('while writes wait for locked missions other work goes on, and a long wait is refused', async () => {
  const { as, author, missionId } = await api.team();
  const others = await Promise.all(
    Array.from({ length: 22 }, async () => (await api.scene.mission(author)).id),
  );
  const [free, brief, ...locked] = others as [string, string, ...string[]];
  const outsider = await api.as(await api.scene.customer('Uninvited'));
  const letGo = await holdLocks([missionId, ...locked]);
  const letGoOfBrief = await holdLocks([brief]);

  let answered = 0;
  const waiting = [...Array<string>(40).fill(missionId), ...locked].map((id, index) =>
    addMap(as.author, id, `Refused ${index}`).finally(() => answered++),
  );
  const delayed = addMap(as.author, brief, 'Delayed');
  const prying = outsider
    .mutate('createRequest', { missionId, title: 'Hidden' })
    .catch((error: Error) => error.message);
  expect(await addMap(as.author, free, 'Elsewhere')).toEqual({ name: 'Elsewhere' });
  expect(
    await as.reviewer.get('query ($missionId: ID!) { mission(id: $missionId) { id } }', { missionId }),
  ).toEqual({
    id: missionId,
  });
  await letGoOfBrief();
  expect(await delayed).toEqual({ name: 'Delayed' });
  expect(answered).toBe(0);

  expect(new Set((await Promise.all(waiting)).map(({ code }) => code))).toEqual(new Set(['MISSION_BUSY']));
  expect(await prying).toMatch(/^NOT_FOUND/);
  await letGo();
  expect(await addMap(as.author, missionId, 'Afterwards')).toEqual({ name: 'Afterwards' });
  expect(await api.scene.database.map.count({ where: { name: { startsWith: 'Refused' } } })).toBe(0);
});
