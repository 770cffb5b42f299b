import { describe, expect, test } from 'vitest';
import { useApi, type Json } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();
let made = 0;

/** A mission that has picked a profile, and has an accepted request. */
async function site(rules: Json, own: Json = {}) {
  const team = await api.team();
  const { author, reviewer, flutter, missionId, mapId } = team;
  const caller = team.as.author;
  const [mutate, get] = [caller.mutate.bind(caller), caller.get.bind(caller)];
  const add = async (settings: Json) =>
    (await mutate('createLinkProfile', { name: `Encoder ${++made}`, settings }, 'id')).id as string;
  const edit = async (
    mutation: string,
    table: 'mission' | 'map' | 'linkProfile',
    id: string,
    fields: Json,
  ) => {
    const { editNumber } = await (api.scene.database[table] as Json).findUniqueOrThrow({ where: { id } });
    return mutate(mutation, { id, baseEdit: editNumber, ...fields });
  };
  const profileId = await add(rules);
  await edit('updateMission', 'mission', missionId, { profileId, settings: own });
  await api.scene.accepted(author, flutter, missionId, [line('VIB', 70), line('MACH', 21), line('TEMP', 1)]);
  return {
    ...team,
    profileId,
    add,
    mutate,
    get,
    changeProfile: (settings: Json) => edit('updateLinkProfile', 'linkProfile', profileId, { settings }),
    changeMap: (fields: Json) => edit('updateMap', 'map', mapId, fields),
    approved: async () => api.scene.approved(author, reviewer, (await api.scene.solved(author, mapId)).id),
    options: async () => (await get('query ($id: ID!) { map(id: $id) { options } }', { id: mapId })).options,
    planning: async (id = missionId) =>
      (
        await get(
          'query ($id: ID!) { mission(id: $id) { planning { options profile { profileId } maps { options } } } }',
          { id },
        )
      ).planning,
    version: (id: string) =>
      get(
        'query ($id: ID!) { version(id: $id) { outOfDateReason fitness { ready findings { kind setting } } } }',
        { id },
      ),
  };
}

test('own settings lie above a profile, and a map’s profile replaces the mission’s', async () => {
  const { add, changeMap, options } = await site(
    { clock: 40_000, wordBits: 12 },
    { wordBits: 10, sparePercent: 5 },
  );
  expect(await options()).toMatchObject({ clock: 40_000, wordBits: 10, sparePercent: 5 });
  await changeMap({
    profileId: await add({ wordBits: 8, bitRateStep: 100 }),
    settings: { bitRateStep: null },
  });
  const { method, pack, timeLimitSeconds, formatClass, ...set } = await options();
  expect(set).toEqual({ wordBits: 8, sparePercent: 5 });
  await changeMap({ profileId: null });
  expect(await options()).toMatchObject({ clock: 40_000, wordBits: 10 });
});

describe('a change to a profile', () => {
  test('leaves an approved version unfit by each rule that it breaks, until it is undone', async () => {
    const { approved, changeProfile, version } = await site({}, { minorFrames: 3, bitRates: [7001] });
    const { id } = await approved();
    const rules = {
      clock: 1_000_003,
      bitRateStep: 1_000_003,
      powerOfTwo: 'depth',
      wholeSecond: true,
      maxMinorFrameBits: 32,
      noFrameId: true,
      timeWords: 'binary',
      timeWordsRate: '1',
      majorFrameCounter: true,
      syncPattern: 'FAF32000',
      lineCode: 'NRZ-M',
      randomize: true,
      fillWord: 'AAAA',
      maxWidthMhz: '0.001',
    };
    for (const [name, value] of Object.entries(rules)) {
      const needed = name === 'timeWordsRate' && { timeWords: 'bcd' };
      await changeProfile({ modulation: 'pcm-fm', ...needed, [name]: value });
      const { fitness, outOfDateReason } = await version(id);
      expect(fitness, name).toMatchObject({ ready: false });
      expect(fitness.findings, name).toContainEqual({ kind: 'SETTING', setting: name });
      expect(outOfDateReason, name).toMatch(/^Since it was made/);
    }
    await changeProfile({});
    expect(await version(id)).toEqual({ outOfDateReason: null, fitness: { ready: true, findings: [] } });
  });

  test('that brings back a limit of the class is not excused by a departure from another', async () => {
    const { as, author, mapId, changeProfile, version } = await site({ maxBitRate: 8_000_000 });
    const options = { bitRates: [6_000_000], maxMinorFrameBits: 24_000, minorFrameWords: 1250 };
    const { id } = await api.scene.solved(author, mapId, { options });
    await api.scene.inReview(author, id);
    await as.reviewer.mutate('approveVersion', { id, acceptDepartures: ['formatClass'] });
    expect((await version(id)).fitness.ready).toBe(true);
    await changeProfile({});
    expect(await version(id)).toMatchObject({
      outOfDateReason: expect.stringContaining('the top bit rate'),
      fitness: { ready: false },
    });
  });

  test('reaches the inbox and the open pages, a customer’s too', async () => {
    const { approved, changeProfile, get, as, missionId, mapId } = await site({});
    await approved();
    const seen = as.flutter.subscribe('subscription { changes { missionId } }');
    await expect.poll(() => seen.events.length).toBe(1);
    await changeProfile({ maxBitRate: 100 });
    await expect.poll(() => seen.events).toContainEqual({ missionId });
    const { nodes } = await get('{ inbox(first: 500) { nodes { message mapId } } }');
    expect(nodes).toContainEqual({ mapId, message: expect.stringContaining('no longer fit') });
  });

  test('puts no draft out of date by a modulation alone, but does once that moves a limit', async () => {
    const { author, mapId, changeProfile, version, get } = await site({});
    const run = await api.scene.run(author, mapId);
    await changeProfile({ modulation: 'soqpsk', widthMeasure: 'spacing', widthFactor: '1.2' });
    expect((await version(run.version!.id)).outOfDateReason).toBeNull();
    expect(await get('query ($id: ID!) { solveRun(id: $id) { outOfDate } }', { id: run.id })).toEqual({
      outOfDate: false,
    });

    const maxWidthMhz = (run.version!.summary as Json).frame.bitRate / 1e6;
    await changeProfile({ modulation: 'soqpsk', maxWidthMhz });
    const { id } = await api.scene.solved(author, mapId);
    await changeProfile({ modulation: 'pcm-fm', maxWidthMhz });
    expect(await version(id)).toMatchObject({
      outOfDateReason: expect.stringContaining('set the modulation to pcm-fm'),
      fitness: { findings: [{ kind: 'SETTING', setting: 'maxWidthMhz' }] },
    });
  });

  test('is refused whole if it is stale, or clashes with a map’s own settings', async () => {
    const { changeMap, changeProfile, options, mutate, profileId } = await site({ clock: 40_000 });
    await changeMap({ settings: { syncBits: 32 } });
    expect((await changeProfile({ wordBits: 12 })).message).toMatch(
      /Flight 1\. On the map Main link: A sync/,
    );
    expect(await options()).toMatchObject({ wordBits: 16, clock: 40_000 });
    await changeProfile({});
    expect(await mutate('updateLinkProfile', { id: profileId, baseEdit: 1, settings: {} })).toMatchObject({
      code: 'STALE_EDIT',
      changes: ['Author removed the clock.'],
    });
  });

  test('passes by no mission that picks it at the same time', async () => {
    const { mutate, changeProfile, profileId, planning } = await site({});
    const creating = [1, 2, 3, 4].map(() => mutate('createMission', { name: 'Next', profileId }, 'id'));
    await changeProfile({ clock: 9000 });
    for (const { id } of await Promise.all(creating)) expect((await planning(id)).options.clock).toBe(9000);
  });
});

test('an archived mission stays as it flew, and catches up when it is copied or brought back', async () => {
  const { mutate, changeProfile, planning, missionId, profileId } = await site({ clock: 40_000 });
  await mutate('archiveMission', { id: missionId });
  await changeProfile({ clock: 9000 });
  expect((await planning()).options.clock).toBe(40_000);
  const copy = await mutate('copyMission', { id: missionId, name: 'Next' }, 'id');
  const current = { profile: { profileId }, maps: [{ options: { clock: 9000 } }] };
  expect(await planning(copy.id)).toMatchObject(current);
  await mutate('unarchiveMission', { id: missionId });
  expect(await planning()).toMatchObject(current);
});

test('one that cannot take the profile’s new rules comes back with its old ones', async () => {
  const { mutate, changeProfile, planning, missionId } = await site({ clock: 40_000 }, { syncBits: 32 });
  await mutate('archiveMission', { id: missionId });
  await changeProfile({ wordBits: 12 });
  await mutate('unarchiveMission', { id: missionId });
  expect(await planning()).toMatchObject({
    profile: { profileId: null },
    options: { clock: 40_000, wordBits: 16 },
  });
});

test('a profile in use cannot be deleted, and an archived mission outlives it', async () => {
  const { mutate, planning, missionId, profileId } = await site({ clock: 40_000 });
  expect((await mutate('deleteLinkProfile', { id: profileId })).message).toContain('used by Flight 1');
  await mutate('archiveMission', { id: missionId });
  expect(await mutate('deleteLinkProfile', { id: profileId })).toEqual({ __typename: 'LinkProfile' });
  expect(await planning()).toMatchObject({ profile: { profileId: null }, options: { clock: 40_000 } });
  expect(await mutate('createMission', { name: 'Next', profileId })).toMatchObject({ field: 'profileId' });
});

test('a profile has a name of its own, and only an encoder’s and a radio’s rules', async () => {
  const { mutate } = await site({});
  const create = (name: string, settings: Json) => mutate('createLinkProfile', { name, settings });
  expect(await create(`ENCODER ${made}`, {})).toMatchObject({ field: 'name' });
  expect((await create('Pinned', { pins: [{ name: 'A', word: 1 }] })).message).toContain('"pins" is not one');
});
