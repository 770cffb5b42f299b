import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { FILE_ROUTES } from '../../../server/app/file-routes.ts';
import { createApiToken } from '../../../server/features/accounts/tokens.ts';
import { loadVersionForExport } from '../../../server/features/exports/version-export.ts';
import { createVehicle } from '../../../server/features/vehicles/service.ts';
import { EXPORT_FORMATS, OWN_FORMATS } from '../../../shared/formats/export/formats.ts';
import { allText } from '../../shared/formats/export/small-map.ts';
import { format, measurement, read, tmats } from '../../shared/formats/tmats/fixture.ts';
import { startTestApp, type TestApp } from '../../support/app.ts';
import { line, Scenario, type TestUser } from '../../support/scenario.ts';

const TMATS = tmats(
  measurement(1, 'WING', { WP: 2, WI: 5 }) + measurement(2, 'SPLIT', [{ WP: 3 }, { WP: 5 }]),
);
const TWO_LINKS = TMATS + format({ DLN: 'AUX' }, 'P-2');
const CALLERS = ['stranger', 'admin', 'engineer', 'reader', 'flutter', 'outsider'] as const;
type Caller = (typeof CALLERS)[number] | 'loads';

let app: TestApp;
let scene: Scenario;
let engineer: TestUser;
let loads: TestUser;
let mission: { id: string; mapId: string };
let approved: { id: string; contentHash: string };
let vehicle: { id: string };
let draft: { id: string };
let loadsRequest: { id: string };
const secrets: Partial<Record<Caller, string>> = {};

function ask(caller: Caller, path: string, body?: BodyInit, headers = {}) {
  const authorization = secrets[caller] && { authorization: `Bearer ${secrets[caller]}` };
  const method = body === undefined ? 'GET' : 'POST';
  return fetch(`${app.url}/files${path}`, { method, body, headers: { ...authorization, ...headers } });
}

const bytesOf = async (response: Response) => new Uint8Array(await response.arrayBuffer());
const refusalOf = async (response: Response) => [response.status, (await response.json()).errors[0].message];

beforeAll(async () => {
  app = await startTestApp();
  scene = new Scenario(app.services);
  engineer = await scene.engineer();
  loads = await scene.customer('Loads');
  const [admin, flutter, outsider] = [
    await scene.admin(),
    await scene.customer('Flutter'),
    await scene.customer('Other'),
  ];
  for (const [caller, user] of Object.entries({
    admin,
    engineer,
    reader: engineer,
    flutter,
    loads,
    outsider,
  })) {
    const token = { name: caller, readOnly: caller === 'reader', expiresInDays: 1 };
    secrets[caller] = (await createApiToken(scene.as(user), token)).secret;
  }
  vehicle = await createVehicle(scene.as(engineer), 'X-1');
  mission = await scene.mission(engineer, [flutter, loads], { name: '=Flüg "7"; ../x' });
  loadsRequest = await scene.accepted(engineer, loads, mission.id, [
    line('SHARED', 100, 16, { description: 'Hinge secret' }),
    line('STRAIN', 25),
  ]);
  await scene.accepted(engineer, flutter, mission.id, [line('SHARED', 10), line('WING TIP', 50)]);
  approved = await scene.approved(engineer, admin, (await scene.solved(engineer, mission.mapId)).id);
  draft = await scene.solved(engineer, mission.mapId, { options: { minorFrames: 2 } });
});
afterAll(() => app?.stop());

describe('who may use each route', () => {
  // In the order of CALLERS. The reader is an engineer with a read-only token; the outsider is not on the mission.
  const STATUSES: Record<string, number[]> = {
    '/versions/:id/:format': [401, 200, 200, 200, 403, 403],
    '/versions/:id/:format/alterations': [401, 200, 200, 200, 403, 403],
    '/versions/:id/own/:format': [401, 403, 403, 403, 200, 404],
    '/versions/:id/own/:format/alterations': [401, 403, 403, 403, 200, 404],
    '/requests/:id/:format': [401, 200, 200, 200, 404, 404],
    '/list-template/:format': [401, 200, 200, 200, 200, 200],
    '/audit/csv': [401, 200, 200, 200, 403, 403],
    '/vehicles/:id/catalogue/:format': [401, 200, 200, 200, 403, 403],
    '/vehicles/:id/catalogue/:format/alterations': [401, 200, 200, 200, 403, 403],
    '/vehicles/:id/catalogue/preview': [401, 200, 200, 200, 403, 403],
    // With no baseEdit.
    '/vehicles/:id/catalogue': [401, 400, 400, 403, 403, 403],
    '/versions/:id/ch10': [401, 200, 200, 200, 403, 403],
    '/versions/:id/ch10/alterations': [401, 200, 200, 200, 403, 403],
    // With no name, with no measurement, and with the id of a version.
    '/versions/:id/recording-checks': [401, 400, 400, 403, 403, 403],
    '/versions/:id/recording-plot': [401, 400, 400, 400, 403, 403],
    '/recording-checks/:id': [401, 404, 404, 404, 403, 403],
    '/list/read': [401, 200, 200, 200, 200, 200],
    '/tmats/read': [401, 200, 200, 200, 200, 200],
    '/maps/:id/baseline': [401, 201, 201, 403, 403, 403],
  };

  it.each(FILE_ROUTES)('$method $path', async ({ method, path }) => {
    const filled = path
      .replace(
        ':id',
        { maps: mission.mapId, requests: loadsRequest.id, vehicles: vehicle.id }[path.split('/')[1]!] ??
          approved.id,
      )
      .replace(':format', 'csv');
    const statuses: number[] = [];
    for (const caller of CALLERS) {
      const response = await ask(caller, filled, method === 'post' ? TMATS : undefined);
      statuses.push(response.status);
      await response.arrayBuffer();
    }
    expect(statuses).toEqual(STATUSES[path]);
  });

  it('gives a customer no format of the whole version', async () => {
    for (const name of EXPORT_FORMATS)
      expect((await ask('flutter', `/versions/${approved.id}/${name}`)).status).toBe(403);
    expect((await ask('flutter', `/versions/${approved.id}/own/tmats`)).status).toBe(404);
  });

  it("answers alike for a draft, another's version and one that does not exist", async () => {
    const missing = await refusalOf(await ask('flutter', '/versions/none/own/csv'));
    expect(missing[0]).toBe(404);
    expect(await refusalOf(await ask('flutter', `/versions/${draft.id}/own/csv`))).toEqual(missing);
    expect(await refusalOf(await ask('outsider', `/versions/${approved.id}/own/csv`))).toEqual(missing);
  });
});

describe('downloads', () => {
  it.each(EXPORT_FORMATS)('of %s have a safe name, and mark a draft', async (name) => {
    const [final, early] = [
      await ask('engineer', `/versions/${approved.id}/${name}`),
      await ask('engineer', `/versions/${draft.id}/${name}`),
    ];
    expect(final.headers.get('content-disposition')).toMatch(
      /^(attachment|inline); filename="Flug-7-x-[\w-]+-v1\.\w+"$/,
    );
    expect(early.headers.get('content-disposition')).toMatch(/-v2-DRAFT\.\w+"$/);
    expect(final.headers.get('cache-control')).toBe('no-store');
    expect(allText(await bytesOf(final))).not.toMatch(/DRAFT|"draft"/);
    if (name !== 'pcm') expect(allText(await bytesOf(early))).toMatch(/DRAFT|"draft": true/);
  });

  it('give TMATS that reads back as the stored map, and list what was altered', async () => {
    const response = await ask('engineer', `/versions/${approved.id}/tmats`);
    const map = (await loadVersionForExport(scene.as(engineer), approved.id)).map.parse();
    expect(read(await bytesOf(response)).map).toEqual({
      ...map,
      method: 'imported',
      lowerBound: 0,
      optimal: false,
    });
    expect(response.headers.get('cyclemap-alterations')).toBe('3');
    const { alterations } = await (
      await ask('engineer', `/versions/${approved.id}/tmats/alterations`)
    ).json();
    expect(alterations).toEqual([
      '"WING TIP" is written as WING_TIP, because it has a blank.',
      expect.stringContaining('is written as "=Flug "7", ../x"'),
      expect.stringContaining('no number format'),
    ]);
  });

  it('give a report with the approval record and hash, which may run no script', async () => {
    const response = await ask('engineer', `/versions/${approved.id}/report`);
    expect(response.headers.get('content-security-policy')).toMatch(/^default-src 'none'/);
    const page = await response.text();
    expect(page).toContain(approved.contentHash);
    expect(page).toMatch(/by Telemetry engineer[^]*approved by Site admin/i);
  });

  it('give a test stream of the length asked for', async () => {
    const map = (await loadVersionForExport(scene.as(engineer), approved.id)).map.parse();
    const stream = await bytesOf(await ask('engineer', `/versions/${approved.id}/pcm?majorFrames=5`));
    expect(stream).toHaveLength(5 * map.minorFrames * map.minorFrameWords * 2);
  });

  it.each(OWN_FORMATS)("of a customer's own %s have nothing of another's", async (name) => {
    const text = allText(await bytesOf(await ask('flutter', `/versions/${approved.id}/own/${name}`)));
    expect(text).toMatch(/SHARED[^]*WING TIP/);
    expect(text).not.toMatch(/STRAIN|Hinge|Loads|Site admin/);
  });

  it('show a customer the rate that they asked for, beside the one that flies', async () => {
    const [shared] = parse(await (await ask('flutter', `/versions/${approved.id}/own/csv`)).text(), {
      columns: true,
    });
    expect(shared).toMatchObject({ name: 'SHARED', rate_hz: '10', actual_rate_hz: '100' });
  });

  it("give a customer the units that fly, not a later revision's", async () => {
    const { id, mapId } = await scene.mission(engineer, [loads], { name: 'Units' });
    const request = await scene.accepted(engineer, loads, id, [line('TEMP', 5, 16, { units: 'degC' })]);
    const version = await scene.solved(engineer, mapId);
    await scene.approved(engineer, await scene.engineer('Reviewer of units'), version.id);
    await scene.revise(loads, request.id, [line('TEMP', 5, 16, { units: 'degF' })]);
    await scene.accept(engineer, request.id);
    const csv = await (await ask('loads', `/versions/${version.id}/own/csv`)).text();
    expect(parse(csv, { columns: true })).toMatchObject([{ name: 'TEMP', units: 'degC' }]);
  });

  it('give a template that reads as a list', async () => {
    const template = await bytesOf(await ask('flutter', '/list-template/xlsx'));
    expect(await (await ask('flutter', '/list/read', template)).json()).toMatchObject({
      columns: { name: 0, rate: 1 },
    });
  });

  it('give the whole audit log, filtered, with formulas as text', async () => {
    const entry = {
      actorName: '=cmd()',
      action: 'sample.filled',
      missionId: mission.id,
      summary: 'One, "two"\nthree',
    };
    await scene.database.auditEntry.createMany({ data: Array.from({ length: 1100 }, () => entry) });
    const response = await ask(
      'engineer',
      `/audit/csv?missionId=${mission.id}&action=sample&from=2020-01-01`,
    );
    const rows = parse(await response.text(), { columns: true, bom: true });
    expect(rows).toHaveLength(1100);
    expect(rows[0]).toMatchObject({ actor: "'=cmd()", summary: entry.summary });
  });

  it("keep the accounts' entries of the audit log for admins", async () => {
    expect(await (await ask('admin', '/audit/csv')).text()).toContain('token.created');
    expect(await (await ask('engineer', '/audit/csv')).text()).not.toContain('token.created');
  });

  it.each([
    ['/versions/ID/pdf', 404, /Choose tmats, json/],
    ['/versions/none/csv', 404, /no such version/],
    ['/versions/%00/csv', 400, /NUL/],
    ['/versions/ID/pcm?seconds=999999999', 400, /may have 64 MB/],
    ['/versions/ID/pcm?seconds=soon', 400, /seconds must be a number/],
    ['/versions/ID/pcm?length=3', 400, /no setting "length". It has seconds, majorFrames/],
    ['/audit/csv?from=yesterday', 400, /from must be an ISO 8601/],
    ['/audit/csv?search=a&search=b', 400, /given once/],
    ['/audit/csv?search=%00', 400, /NUL/],
  ])('refuse %s', async (path, status, message) => {
    const response = await ask('engineer', path.replace('ID', approved.id));
    expect(await refusalOf(response)).toEqual([status, expect.stringMatching(message)]);
  });
});

describe('uploads', () => {
  const upload = async (path: string, body: string) => (await ask('engineer', path, body)).json();

  it('say what was understood of a list, and what was not', async () => {
    const answer = await upload(
      '/list/read?wordBits=12&rateColumn=C',
      'name;old rate;wanted\nVIB;1;12,5\nEGT;1;fast\n',
    );
    expect(answer).toMatchObject({
      parameters: [{ name: 'VIB', rate: '12.5', bits: 12 }],
      problems: [{ row: 3, parameter: 'EGT' }],
    });
  });

  it("give a TMATS file's links, or one link as a list", async () => {
    expect(await upload('/tmats/read', TWO_LINKS)).toMatchObject({
      links: [{ name: 'MAIN' }, { name: 'AUX' }],
    });
    expect(await upload('/list/read?link=main', TWO_LINKS)).toMatchObject({
      parameters: [
        { name: 'WING', rate: '200' },
        { name: 'SPLIT', bits: 32 },
      ],
      warnings: [{ message: expect.stringContaining('SPLIT') }],
    });
  });

  it('store a baseline that a solve can keep', async () => {
    const { id: missionId, mapId } = await scene.mission(engineer, [loads]);
    const baseline = await upload(`/maps/${mapId}/baseline?link=MAIN`, TWO_LINKS);
    expect(baseline).toMatchObject({
      number: 1,
      notes: [expect.stringContaining('"SPLIT" is not in the layout')],
    });
    const { note } = await scene.database.mapVersion.findUniqueOrThrow({ where: { id: baseline.id } });
    expect(note).toBe('Imported from TMATS link MAIN. Its layout lacks 1 measurement of the link: SPLIT.');

    await scene.accepted(engineer, loads, missionId, [line('WING', 200), line('NEW', 50)]);
    const next = await scene.solved(engineer, mapId, { parentVersionId: baseline.id, keep: true });
    const map = (await loadVersionForExport(scene.as(engineer), next.id)).map.parse();
    expect(map.bitRate).toBe(16_000);
    expect(map.placements).toContainEqual(read(TMATS).map!.placements[0]);
  });

  it.each([
    ['no link chosen', '', TWO_LINKS, 400, /Choose one with \?link=:\n {2}MAIN \(2 measurements/],
    ['a link with no measurements', '?link=AUX', TWO_LINKS, 400, /places no measurement/],
    ['a list', '', 'name,rate\nA,1\n', 400, /not a TMATS file/],
    ['an empty file', '', '', 400, /empty/],
    ['a form', '', new FormData(), 400, /whole body/],
    ['a file over 20 MB', '', 'x'.repeat(20 * 2 ** 20 + 1), 413, /too large/],
  ])('store nothing for %s', async (_, query, body, status, message) => {
    const before = await scene.database.mapVersion.count();
    const response = await ask('engineer', `/maps/${mission.mapId}/baseline${query}`, body);
    expect(await refusalOf(response)).toEqual([status, expect.stringMatching(message)]);
    expect(await scene.database.mapVersion.count()).toBe(before);
  });

  it('from several users at once each get their own answer', async () => {
    const callers = ['admin', 'engineer', 'reader', 'flutter', 'loads', 'outsider'] as const;
    const answers = callers.map(async (caller) =>
      (await ask(caller, '/list/read', `name,rate,bits\n${caller},1,8\n`)).json(),
    );
    expect((await Promise.all(answers)).map(({ parameters }) => parameters[0].name)).toEqual(callers);
  });
});

it.each(['csv', 'xlsx'])('gives a customer their list as %s, which reads back the same', async (format) => {
  const { id } = await scene.mission(engineer, [loads]);
  const lines = [
    line('=1+1', '1/60', 12, { units: 'µε', description: 'a; "b"', exact: true, offset: '-2.5' }),
    line('0042', 12.5, 16, { group: 'G', states: '0=UP; 1=DOWN' }),
    line('VIDEO', 1200, 8, { kind: 'stream' }),
  ];
  const request = await scene.accepted(engineer, loads, id, lines);
  const file = await bytesOf(await ask('loads', `/requests/${request.id}/${format}`));
  const reading = await (await ask('loads', '/list/read', file)).json();
  expect(reading.problems).toEqual([]);
  expect(reading.parameters).toEqual(lines.map((each) => ({ ...each, rate: String(each.rate) })));
  expect(new TextDecoder().decode(file)).not.toMatch(/^=/m);
});

it('warns in the report of an approved version once a later request is not covered', async () => {
  const { id, mapId } = await scene.mission(engineer, [loads]);
  const request = await scene.accepted(engineer, loads, id, [line('STRAIN', 25)]);
  const version = await scene.approved(
    engineer,
    await scene.engineer(),
    (await scene.solved(engineer, mapId)).id,
  );
  const report = async () => (await ask('engineer', `/versions/${version.id}/report`)).text();
  expect(await report()).not.toContain('NOT FIT');
  await scene.revise(loads, request.id, [line('STRAIN', 400)]);
  await scene.accept(engineer, request.id);
  expect(await report()).toMatch(/NOT FIT TO FLY[^]*STRAIN/);
});
