import { beforeAll, expect, test } from 'vitest';
import { withdrawRequest } from '../../../../server/features/merging/in-force.ts';
import { useApi, type Api, type Caller, type Json } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();
let team: Awaited<ReturnType<Api['team']>>;

async function search(caller: Caller, text: string) {
  const query =
    'query ($text: String!) { search(text: $text) { parameters missions { name } requests { title } } }';
  const { parameters, missions, requests } = await caller.get(query, { text });
  return [
    ...missions.map(({ name }: Json) => name),
    ...requests.map(({ title }: Json) => title),
    ...parameters,
  ];
}

async function history(caller: Caller, name: string) {
  const { nodes } = await caller.get(
    `query ($name: String!) { parameterHistory(name: $name) { nodes {
      mission { name } asks { rate accepted } flights { name rate flight { ready } } } } }`,
    { name },
  );
  return nodes.map(({ mission, asks, flights }: Json) => [
    mission.name,
    asks.map(({ rate, accepted }: Json) => rate + (accepted ? '' : '?')).join(),
    flights.map((each: Json) => `${each.name} at ${each.rate}${each.flight.ready ? '' : ', unfit'}`).join(),
  ]);
}

beforeAll(async () => {
  const { scene } = api;
  team = await api.team({ minorFrameRate: '40', minorFrames: 1 });
  const { author, reviewer, flutter, loads, missionId, mapId } = team;
  await scene.accepted(
    author,
    flutter,
    missionId,
    [line('WING_TIP', 30), line('LEFT_WING', 5)],
    'Wing modes',
  );
  await scene.accepted(
    author,
    loads,
    missionId,
    [line('WING_TIP', 70), line('WING', 1), line('50%_SPAN', 1)],
    'Wing loads',
  );
  await scene.approved(author, reviewer, (await scene.solved(author, mapId)).id);
  const later = await scene.mission(author, [loads], { name: 'Wing survey' });
  await scene.submitted(loads, later.id, [line('WING_TIP', 12.5)]);
  const gone = await scene.accepted(author, loads, later.id, [line('WING_GONE', 1)]);
  await withdrawRequest(scene.as(loads), gone.id);
});

test('finds missions, requests and names, the closest first', async () => {
  expect(await search(team.as.author, ' wing')).toEqual([
    'Wing survey',
    'Wing loads',
    'Wing modes',
    'WING',
    'WING_TIP',
    'LEFT_WING',
  ]);
  expect(await search(team.as.author, 'wing tip')).toEqual(['WING_TIP']);
  expect(await search(team.as.author, '%')).toEqual(['50%_SPAN']);
  for (const nothing of [' ', 'tip\nwing', "\\'"]) expect(await search(team.as.author, nothing)).toEqual([]);
});

test('says on which flights a parameter flew, and how fast', async () => {
  expect(await history(team.as.author, 'WING_TIP')).toEqual([
    ['Wing survey', '12.5?', ''],
    ['Flight 1', '30,70', 'WING_TIP at 80'],
  ]);
  expect(await history(team.as.author, 'WING_TI')).toEqual([]);
});

test('tells a customer nothing of the others', async () => {
  expect(await search(team.as.flutter, 'wing')).toEqual(['Wing modes', 'WING_TIP', 'LEFT_WING']);
  expect(await search(team.as.flutter, 'Loads')).toEqual([]);
  expect(await history(team.as.flutter, 'WING_TIP')).toEqual([['Flight 1', '30', 'WING_TIP at 80']]);
  expect(await history(team.as.flutter, 'WING')).toEqual([]);
});

test("does not pass off another's measurement as a customer's new line of the same name", async () => {
  await api.scene.accepted(team.author, team.flutter, team.missionId, [line('WING', 1, 32)], 'Late');
  expect(await history(team.as.flutter, 'WING')).toEqual([['Flight 1', '1', '']]);
});
