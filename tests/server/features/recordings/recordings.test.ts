import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { beforeAll, expect, it } from 'vitest';
import { useApi } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();
let team: Awaited<ReturnType<typeof api.team>>;
let versionId: string;
let recording: Buffer;

const ask = (path: string, body?: Buffer) =>
  fetch(`${api.app.url}/files${path}`, {
    method: body ? 'POST' : 'GET',
    body: body && new Uint8Array(body),
    headers: team.as.author.headers,
  });
const check = (body: Buffer, name: string) =>
  ask(`/versions/${versionId}/recording-checks?${new URLSearchParams({ name })}`, body);
const kept = async () =>
  (
    await team.as.reviewer.get(
      `{ version(id: "${versionId}") { recordingChecks { id fileName fileHash fileBytes passed faultCount minorFrames author { name } } } }`,
    )
  ).recordingChecks;

beforeAll(async () => {
  team = await api.team();
  await api.scene.accepted(team.author, team.flutter, team.missionId, [
    line('WING', 4000),
    line('TAIL', 1000),
  ]);
  versionId = (await api.scene.solved(team.author, team.mapId)).id;
  recording = Buffer.from(
    await (await ask(`/versions/${versionId}/ch10?seconds=100&packed=true`)).arrayBuffer(),
  );
});

it('keeps the result with the name and hash of the file, for good', async () => {
  expect(recording.length).toBeGreaterThan(2 ** 20);
  const response = await check(recording, 'flight <1>.ch10');
  const answer = await response.json();
  const fileHash = createHash('sha256').update(recording).digest('hex');
  expect([response.status, answer.report.passed, answer.report.against]).toEqual([201, true, 'map']);
  expect(answer.report.channels[0].measurements).toContainEqual(
    expect.objectContaining({ name: 'WING', samples: 400_000 }),
  );
  expect(await (await ask(`/recording-checks/${answer.id}`)).json()).toEqual(answer);

  await check(recording.subarray(0, 50_001), 'cut.ch10');
  expect(await kept()).toMatchObject([
    { fileName: 'cut.ch10', passed: false, faultCount: 1 },
    {
      id: answer.id,
      fileName: 'flight <1>.ch10',
      fileHash,
      fileBytes: recording.length,
      passed: true,
      author: { name: 'Author' },
    },
  ]);
  const { database } = api.scene;
  const entries = await database.auditEntry.findMany({ where: { action: 'version.recording-checked' } });
  expect(entries).toContainEqual(
    expect.objectContaining({ subjectId: versionId, details: expect.objectContaining({ fileHash }) }),
  );
  await expect(database.recordingCheck.updateMany({ data: { passed: true } })).rejects.toThrow();
});

it('keeps nothing of a cancelled check, a refused file or a plot, and holds up no other call', async () => {
  const before = await kept();
  const upload = request(`${api.app.url}/files/versions/${versionId}/recording-checks?name=x`, {
    method: 'POST',
    headers: team.as.author.headers,
  });
  await new Promise((resolve) => upload.write(recording, resolve));
  expect((await ask(`/versions/${versionId}/json`)).status).toBe(200);
  await once(upload.destroy(), 'error');

  const refused = await check(Buffer.from('name,rate\nA,1\n'.repeat(200_000)), 'list.csv');
  expect([refused.status, (await refused.json()).errors[0].message]).toEqual([
    400,
    expect.stringContaining('not a Chapter 10 recording'),
  ]);
  const plotted = await (
    await ask(`/versions/${versionId}/recording-plot?measurement=TAIL&from=2&to=2.1`, recording)
  ).json();
  expect(plotted.channels[0].plot).toHaveLength(100);
  expect(await kept()).toEqual(before);
});

it('takes a baseline from a recording that is larger than any TMATS file may be', async () => {
  const response = await ask(
    `/maps/${team.mapId}/baseline`,
    Buffer.concat([recording, Buffer.alloc(22 * 2 ** 20)]),
  );
  expect([response.status, (await response.json()).number]).toEqual([201, 2]);
});

it('refuses a check in an archived mission', async () => {
  await api.scene.database.mission.update({ where: { id: team.missionId }, data: { state: 'ARCHIVED' } });
  const response = await check(recording.subarray(0, 5000), 'late.ch10');
  expect((await response.json()).errors[0].message).toContain('archived');
});
