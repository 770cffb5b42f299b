import { expect, test } from 'vitest';
import { useApi, type Caller, type Json } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();

test('the inbox sorts by the dates, and one that changes between two pages moves nothing', async () => {
  const [engineer, customer] = [await api.scene.engineer(), await api.scene.customer('Dated')];
  const [staff, own] = [await api.as(engineer), await api.as(customer)];
  const dates = {
    none: {},
    late: { flightDate: '2031-09-01', requestsDue: '2031-01-01' },
    soon: { flightDate: '2031-03-01' },
  };
  const ids: Record<string, string> = {};
  for (const [name, given] of Object.entries(dates)) {
    const id = (ids[name] = (await api.scene.mission(engineer, [customer], { name })).id);
    await staff.mutate('setMissionDates', { id, ...given });
    await api.scene.submitted(customer, id, [line('A', 1)]);
    await api.scene.draft(customer, id, [line('B', 1)]);
  }
  const page = (caller: Caller, first: number, after?: string) =>
    caller.get(
      `query ($after: String) { inbox(first: ${first}, after: $after) { nextCursor nodes { due mission { name } } } }`,
      { after },
    );
  const names = ({ nodes }: Json) => nodes.map(({ mission, due }: Json) => `${mission.name} ${due}`);
  expect(names(await page(staff, 9))).toEqual(['soon 2031-03-01', 'late 2031-09-01', 'none null']);
  expect(names(await page(own, 9))).toEqual(['late 2031-01-01', 'soon 2031-03-01', 'none null']);

  const { nextCursor } = await page(staff, 1);
  await staff.mutate('setMissionDates', { id: ids.soon, flightDate: null });
  await staff.mutate('setMissionDates', { id: ids.none, flightDate: '2031-02-02' });
  await staff.mutate('setMissionDates', { id: ids.none, flightDate: '2031-02-01' });
  const second = await page(staff, 1, nextCursor);
  const rest = [...names(second), ...names(await page(staff, 9, second.nextCursor))];
  expect(rest).toEqual(['late 2031-09-01', 'none 2031-02-01']);
  expect(names(await page(staff, 1))).toEqual(['none 2031-02-01']);
});

test('a date is a real day, stays unless it is given, and requests are not due after the flight', async () => {
  const { as, missionId: id } = await api.team();
  const set = (dates: object) =>
    as.author.mutate('setMissionDates', { id, ...dates }, 'flightDate requestsDue');
  await set({ flightDate: '2031-03-01' });
  expect(await set({ requestsDue: '2031-03-01' })).toEqual({
    flightDate: '2031-03-01',
    requestsDue: '2031-03-01',
  });
  expect(await set({ flightDate: '2031-02-28' })).toMatchObject({
    code: 'INVALID_INPUT',
    field: 'flightDate',
  });
  expect(await set({ requestsDue: '0031-02-01' })).toMatchObject({
    code: 'INVALID_INPUT',
    field: 'requestsDue',
  });
  await expect(set({ flightDate: '2031-02-30' })).rejects.toThrow('2031-02-30');
  const copy = await as.author.mutate('copyMission', { id, name: 'Next' }, 'flightDate requestsDue');
  expect(copy).toEqual({ flightDate: null, requestsDue: null });
});

test('engineers see who has yet to submit', async () => {
  const { as, flutter, loads, missionId } = await api.team();
  const query = 'query ($id: ID!) { mission(id: $id) { planning { yetToSubmit { name } } } }';
  const awaited = async () => (await as.author.get(query, { id: missionId })).planning.yetToSubmit;
  await api.scene.draft(loads, missionId, [line('B', 1)]);
  const { id } = await api.scene.submitted(flutter, missionId, [line('A', 1)]);
  expect(await awaited()).toEqual([{ name: 'Loads' }]);
  await as.author.mutate('returnRequest', { id, revision: 1, reason: 'Again' });
  expect(await awaited()).toEqual([{ name: 'Flutter' }, { name: 'Loads' }]);
});
