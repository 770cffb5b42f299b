import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { loadVersionForExport } from '../../../../server/features/exports/version-export.ts';
import { storeBaseline } from '../../../../server/features/maps/versions.ts';
import { excludeLine } from '../../../../server/features/merging/service.ts';
import { canonicalJson } from '../../../../server/ground/documents/hash.ts';
import { JsonText } from '../../../../server/ground/documents/json-text.ts';
import type { DataCycleMap } from '../../../../shared/model/map.ts';
import { compareRates } from '../../../../shared/model/rate.ts';
import { useApi, type Json } from '../../../support/api.ts';
import { queryRows } from '../../../support/database.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();
const FLUTTER = [line('VIB', 40, 16, { units: 'g' }), line('MACH', 10)];
const LOADS = [line('MACH', 20), line('STRAIN_1', 20), line('STRAIN_2', 20)];
const VERSION = (fields: string) => `query ($id: ID!) { version(id: $id) { ${fields} } }`;
const COMPARE = `query ($beforeId: ID!, $afterId: ID!) { compareVersions(beforeId: $beforeId, afterId: $afterId) {
  added removed moved rateChanged { name } frameChanges { name before after } customers { name } } }`;

async function solvedMission() {
  const team = await api.team({ sparePercent: 40 });
  const { author, flutter, loads, missionId, mapId } = team;
  const request = await api.scene.accepted(author, flutter, missionId, FLUTTER);
  await api.scene.accepted(author, loads, missionId, LOADS);
  const revise = async (lines: Json) => {
    await api.scene.revise(flutter, request.id, lines);
    await api.scene.accept(author, request.id);
  };
  return { ...team, request, revise, version: await api.scene.solved(author, mapId) };
}

describe('review', () => {
  test('needs a second engineer, and supersedes the version that was approved', async () => {
    const { as, author, reviewer, version, mapId } = await solvedMission();
    const { id } = version;
    expect(await as.reviewer.mutate('approveVersion', { id })).toMatchObject({ code: 'REFUSED_TRANSITION' });
    await as.author.mutate('submitVersion', { id });
    const refusal = await as.author.mutate('approveVersion', { id });
    expect(refusal.code).toBe('SELF_APPROVAL');
    expect((await as.author.get(VERSION('can { approve { reason } }'), { id })).can.approve.reason).toBe(
      refusal.message,
    );
    expect(await as.reviewer.mutate('approveVersion', { id, contentHash: 'other' })).toMatchObject({
      field: 'contentHash',
    });
    await as.reviewer.mutate('approveVersion', { id, contentHash: version.contentHash });

    const older = await api.scene.inReview(author, (await api.scene.solved(author, mapId)).id);
    await api.scene.approved(author, reviewer, (await api.scene.solved(author, mapId)).id);
    expect((await as.reviewer.mutate('approveVersion', { id: older.id })).message).toContain(
      'later version 3 is approved',
    );
    await as.reviewer.mutate('rejectVersion', { id: older.id, reason: 'Overtaken' });
    const restored = await as.author.mutate('restoreVersion', { id }, 'number contentHash parent { id }');
    expect(restored).toEqual({ number: 4, contentHash: version.contentHash, parent: { id } });
    const { versions } = await as.author.get(
      'query ($id: ID!) { map(id: $id) { versions { nodes { state } } } }',
      { id: mapId },
    );
    expect(versions.nodes.map(({ state }: Json) => state)).toEqual([
      'DRAFT',
      'APPROVED',
      'REJECTED',
      'SUPERSEDED',
    ]);
  });

  test("lets an author approve under an admin's waiver, on the record", async () => {
    const { as, author, version } = await solvedMission();
    const admin = await api.as(await api.scene.admin());
    await api.scene.inReview(author, version.id);
    expect(await admin.mutate('setSelfApprovalWaiver', { waived: true })).toMatchObject({ field: 'reason' });
    await admin.mutate('setSelfApprovalWaiver', { waived: true, reason: 'One engineer on site' });
    const { reviews } = await as.author.mutate(
      'approveVersion',
      { id: version.id },
      'reviews { action waiverReason }',
    );
    await admin.mutate('setSelfApprovalWaiver', { waived: false });
    expect(reviews[1]).toEqual({ action: 'APPROVED', waiverReason: 'One engineer on site' });
    const { context } = await loadVersionForExport(api.scene.as(author), version.id);
    expect(context.version!.steps.map(({ action }) => action)).toEqual([
      'solved',
      'submitted',
      'approved by its author, under a waiver',
    ]);
  });

  test.each([
    ['a new line', [...FLUTTER, line('NEW', 1)], 'missing'],
    ['a higher rate', [line('VIB', 4000), line('MACH', 10)], 'too-slow'],
    ['another size', [line('VIB', 40, 32), line('MACH', 10)], 'size'],
    ['other units', [line('VIB', 40, 16, { units: 'm/s2' }), line('MACH', 10)], 'units'],
    ['an exact rate', [line('VIB', 39, 16, { exact: true }), line('MACH', 10)], 'not-exact'],
  ])('refuses a version that does not cover %s', async (_, lines, code) => {
    const { as, author, version, revise } = await solvedMission();
    await api.scene.inReview(author, version.id);
    await revise(lines);
    const refusal = await as.reviewer.mutate('approveVersion', { id: version.id });
    expect(refusal).toMatchObject({ code: 'NOT_COVERED', faults: [{ code }] });
    expect(
      await as.reviewer.get(VERSION('state outOfDate coverageFaults { code } can { approve { reason } }'), {
        id: version.id,
      }),
    ).toEqual({
      state: 'IN_REVIEW',
      outOfDate: true,
      coverageFaults: [{ code }],
      can: { approve: { reason: refusal.message } },
    });
  });

  test.each([
    [{ maxBitRate: 100 }, 'above the top rate of 100'],
    [{ reservedWords: [2] }, 'reserved'],
  ])('refuses a version, and its restored copy, once the settings become %j', async (settings, text) => {
    const { as, author, mapId } = await solvedMission();
    const version = await api.scene.solved(author, mapId, { options: { pins: [{ name: 'VIB', word: 2 }] } });
    await as.author.mutate('updateMap', { id: mapId, baseEdit: 1, settings });
    for (const { id } of [version, await as.author.mutate('restoreVersion', { id: version.id }, 'id')]) {
      await api.scene.inReview(author, id);
      const { code, message } = await as.reviewer.mutate('approveVersion', { id });
      expect(code).toBe('INVALID_MAP');
      expect(message).toMatch(new RegExp(`^The settings have changed.*${text}`, 'i'));
      expect((await as.reviewer.get(VERSION('can { approve { reason } }'), { id })).can.approve.reason).toBe(
        message,
      );
    }
  });

  test('approves a version that meets settings newer than itself', async () => {
    const { as, author, reviewer, mapId, version } = await solvedMission();
    await as.author.mutate('updateMap', { id: mapId, baseEdit: 1, settings: { maxBitRate: 1e6 } });
    expect((await api.scene.approved(author, reviewer, version.id)).state).toBe('APPROVED');
  });

  test('approves one that carries more than is now asked for', async () => {
    const { as, author, version, revise } = await solvedMission();
    await api.scene.inReview(author, version.id);
    await revise([line('MACH', 5)]);
    expect(await as.reviewer.mutate('approveVersion', { id: version.id }, 'state outOfDate')).toEqual({
      state: 'APPROVED',
      outOfDate: false,
    });
  });

  test('notices content that was changed behind the triggers', async () => {
    const { as, author, mapId } = await solvedMission();
    const version = await api.scene.solved(author, mapId, { options: { wordBits: 20 } });
    await api.scene.inReview(author, version.id);
    await queryRows(
      api.app.databaseUrl,
      `SET session_replication_role = replica;
       UPDATE "MapLayout" SET map = jsonb_set(map::jsonb, '{lowerBound}', '1')::json WHERE "contentHash" = '${version.contentHash}'`,
    );
    expect((await as.reviewer.mutate('approveVersion', { id: version.id })).message).toContain(
      'does not match',
    );
  });
});

describe('the next flight', () => {
  test('keeps the layout, shows whom it touches, and tells customers their rates only once approved', async () => {
    const { as, author, reviewer, mapId, version, request, revise } = await solvedMission();
    const flying = async () => {
      const { standing } = await as.flutter.get('query ($id: ID!) { request(id: $id) { standing } }', {
        id: request.id,
      });
      return standing.map(({ flights }: Json) => flights[0]?.rate);
    };
    expect(await flying()).toEqual([undefined, undefined]);
    await api.scene.approved(author, reviewer, version.id);
    await revise([...FLUTTER, line('NEW', 5)]);
    expect(await flying()).toEqual(['40', '20', undefined]);

    const next = await api.scene.solved(author, mapId, { keep: true, options: { sparePercent: null } });
    expect(next.parentId).toBe(version.id);
    expect(await as.reviewer.get(COMPARE, { beforeId: version.id, afterId: next.id })).toEqual({
      added: ['NEW'],
      removed: [],
      moved: [],
      rateChanged: [],
      frameChanges: [],
      customers: [{ name: 'Flutter' }],
    });
    await api.scene.approved(author, reviewer, next.id);
    expect(compareRates((await flying())[2], '5')).toBeGreaterThanOrEqual(0);

    const other = await api.scene.solved(author, mapId, { options: { wordBits: 32 } });
    const { frameChanges, customers } = await as.reviewer.get(COMPARE, {
      beforeId: next.id,
      afterId: other.id,
    });
    expect(frameChanges).toContainEqual({ name: 'wordBits', before: '16', after: '32' });
    expect(customers).toEqual([{ name: 'Flutter' }, { name: 'Loads' }]);
  });

  test('starts from a copy of the mission, with its decisions and its approved layout', async () => {
    const { as, author, reviewer, loads, missionId, mapId, request } = await solvedMission();
    await excludeLine(api.scene.as(author), { requestId: request.id, name: 'VIB' }, 'No room');
    await api.scene.submitted(loads, missionId, [line('LATER', 1)]);
    const version = await api.scene.approved(author, reviewer, (await api.scene.solved(author, mapId)).id);
    const copy = await as.author.mutate(
      'copyMission',
      { id: missionId, name: 'Flight 2' },
      `requests { nodes { state } } planning { settings customers { name } merge { excludedCount }
        maps { latestVersion { number state origin contentHash outOfDate } } }`,
    );
    expect(copy).toEqual({
      requests: { nodes: [{ state: 'ACCEPTED' }, { state: 'ACCEPTED' }, { state: 'DRAFT' }] },
      planning: {
        settings: { sparePercent: 40 },
        customers: [{ name: 'Flutter' }, { name: 'Loads' }],
        merge: { excludedCount: 1 },
        maps: [
          {
            latestVersion: {
              number: 1,
              state: 'DRAFT',
              origin: 'COPIED',
              contentHash: version.contentHash,
              outOfDate: false,
            },
          },
        ],
      },
    });
  });
});

test.each([
  ['in an open conflict', line('VIB', 40, 32, { units: 'm/s2' }), []],
  ['too fast for it', line('VIB', 4000), []],
  ['covered by it', line('VIB', 20), ['VIB']],
])('a line accepted after the approval and %s flies only if it is served', async (_, asked, names) => {
  const { as, author, reviewer, missionId, version } = await solvedMission();
  await api.scene.approved(author, reviewer, version.id);
  const late = await api.scene.customer('Late');
  await as.author.mutate('inviteCustomer', { missionId, customerId: late.customerId });
  const { id } = await api.scene.accepted(author, late, missionId, [asked]);
  const { standing } = await as.author.get('query ($id: ID!) { request(id: $id) { standing } }', { id });
  expect(standing[0].flights.map(({ name }: Json) => name)).toEqual(names);
  const { map } = await loadVersionForExport(api.scene.as(late), version.id);
  expect(map.parse().placements.map(({ name }) => name)).toEqual(names);
});

describe('an edited map', () => {
  test('is stored only if it passes the verifier, with its pins', async () => {
    const { as, version } = await solvedMission();
    const { layout } = await as.author.get(VERSION('layout'), { id: version.id });
    const save = (placements: unknown, pins?: unknown) =>
      as.author.mutate(
        'saveEditedVersion',
        { parentVersionId: version.id, placements, pins },
        'id number origin options frame { method }',
      );
    const renamed = (names: Record<string, string>) =>
      layout.placements.map((each: Json) => ({ ...each, name: names[each.name] ?? each.name }));
    const [one, two] = layout.placements.filter(({ name }: Json) => name.startsWith('STRAIN'));

    const collided = layout.placements.map((each: Json) =>
      each === one ? { ...two, name: one.name } : each,
    );
    expect(await save(collided)).toMatchObject({ code: 'INVALID_MAP', faults: [{ code: 'overlap' }] });
    expect(await save([{ name: 'VIB' }])).toMatchObject({ code: 'INVALID_INPUT' });
    const swapped = renamed({ STRAIN_1: 'STRAIN_2', STRAIN_2: 'STRAIN_1' });
    const pinAt = ({ word, frame }: Json) => [
      { name: 'STRAIN_1', word: word - layout.syncWords + 1, frame: frame + 1 },
    ];
    expect(await save(swapped, pinAt(one))).toMatchObject({ faults: [{ code: 'pin' }] });

    const saved = await save(swapped, pinAt(two));
    expect(saved).toMatchObject({
      number: 2,
      origin: 'EDITED',
      frame: { method: 'edited' },
      options: { pins: pinAt(two) },
    });
    const { moved, customers } = await as.author.get(COMPARE, { beforeId: version.id, afterId: saved.id });
    expect([moved.sort(), customers]).toEqual([['STRAIN_1', 'STRAIN_2'], [{ name: 'Loads' }]]);
  });
});

describe('an imported baseline', () => {
  const at = (name: string, word: number) => ({
    name,
    bits: 16,
    word,
    bitOffset: 0,
    frame: 0,
    wordInterval: 8,
    frameInterval: 1,
  });
  const baseline = (placements: Json): DataCycleMap => ({
    formatVersion: 1,
    method: 'imported',
    wordBits: 16,
    bitRate: 1280,
    minorFrameWords: 8,
    minorFrames: 1,
    syncWords: 2,
    frameIdWord: 2,
    efficiency: 0,
    lowerBound: 0,
    optimal: false,
    placements,
    parameters: [...new Set<string>(placements.map(({ name }: Json) => name))].map((name) => ({
      name,
      rate: '10',
      bits: 16,
    })),
  });

  test('is checked against itself, can be kept from, and is approved only if it covers the requests', async () => {
    const { as, author, flutter, missionId, mapId } = await api.team();
    const { id } = await api.scene.accepted(author, flutter, missionId, [line('A', 10), line('B', 10)]);
    const store = (placements: Json) =>
      storeBaseline(api.scene.as(author), { mapId, map: JsonText.of(baseline(placements)) });
    const approve = async (versionId: string) => {
      await api.scene.inReview(author, versionId);
      return as.reviewer.mutate('approveVersion', { id: versionId }, 'state outOfDate');
    };
    await expect(store([at('A', 3), at('B', 3)])).rejects.toThrow('does not pass the verifier');

    const lacking = await store([at('A', 6), at('OLD', 4)]);
    expect(await approve(lacking.id)).toMatchObject({ code: 'NOT_COVERED', faults: [{ parameter: 'B' }] });
    const kept = await api.scene.solved(author, mapId, { keep: true });
    expect(await as.author.get(COMPARE, { beforeId: lacking.id, afterId: kept.id })).toMatchObject({
      added: ['B'],
      removed: ['OLD'],
      moved: [],
      frameChanges: [],
    });

    const uneven = await store([at('A', 3), at('A', 4), at('B', 5)]);
    expect(await approve(uneven.id)).toMatchObject({ code: 'NOT_COVERED', faults: [{ parameter: 'A' }] });
    expect(await approve((await store([at('A', 3), at('B', 5), at('OLD', 4)])).id)).toEqual({
      state: 'APPROVED',
      outOfDate: false,
    });
    const { standing } = await as.flutter.get('query ($id: ID!) { request(id: $id) { standing } }', { id });
    expect(standing[1].flights).toEqual([{ mapId, name: 'B', rate: '10', placements: [at('B', 5)] }]);
  });
});

describe('the database', () => {
  test("holds a hash that anyone can check against the version's map file", async () => {
    const { as, version } = await solvedMission();
    const file = await fetch(`${api.app.url}/files/versions/${version.id}/json`, as.author);
    const { draft, ...map }: Json = await file.json();
    expect(draft).toBe(true);
    expect(canonicalJson({ b: [{ d: 1, c: 2 }], a: 'x' })).toBe('{"a":"x","b":[{"c":2,"d":1}]}');
    expect(createHash('sha256').update(canonicalJson(map)).digest('hex')).toBe(version.contentHash);
  });

  test('itself refuses to change a version, a revision, a review or the log, or to approve two', async () => {
    const { author, reviewer, version, mapId } = await solvedMission();
    await api.scene.approved(author, reviewer, version.id);
    const second = await api.scene.solved(author, mapId);
    const run = (sql: string) => queryRows(api.app.databaseUrl, sql);
    const edits = {
      MapVersion: `note = 'x'`,
      MapLayout: `map = '{}'`,
      ParameterList: `parameters = '[]'`,
      RequestRevision: `"lineCount" = 0`,
      Review: `note = 'x'`,
      AuditEntry: `summary = 'x'`,
    };
    for (const [table, edit] of Object.entries(edits)) {
      for (const sql of [
        `UPDATE "${table}" SET ${edit}`,
        `DELETE FROM "${table}"`,
        `TRUNCATE "${table}" CASCADE`,
      ]) {
        await expect(run(sql), sql).rejects.toThrow('its rows are permanent');
      }
    }
    await expect(run(`UPDATE "MapVersion" SET state = 'APPROVED' WHERE id = '${second.id}'`)).rejects.toThrow(
      'MapVersion_one_approved',
    );
    const twin = { ...second, id: 'twin', runId: null, options: {}, summary: {} };
    await expect(api.scene.database.mapVersion.create({ data: twin })).rejects.toThrow('Unique constraint');
  });
});
