// Each folder was written by `npm run release-fixture` in its release, and is never changed.
import { readdirSync, readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges } from 'graphql';
import { describe, expect, test } from 'vitest';
import { contentHashOf, parseContent, readContentText } from '../../server/features/maps/content.ts';
import { recordFitness } from '../../server/features/news/fitness-watch.ts';
import { restoreBackup } from '../../server/ground/backup/restore-backup.ts';
import { readMapFile } from '../../shared/formats/map-file/map-file.ts';
import { verifyMap } from '../../shared/verifier/verify.ts';
import { startTestApp } from '../support/app.ts';
import { createTestDatabase } from '../support/database.ts';
import { publicInterface } from '../support/public-interface.ts';
import { SMALL_LIST } from '../support/remote-planning.ts';
import { RemoteUser } from '../support/remote-user.ts';

const RELEASES = 'tests/fixtures/releases';
let offered: Promise<string[]> | undefined;

describe.each(readdirSync(RELEASES))('release %s', (release) => {
  const file = (name: string) => `${RELEASES}/${release}/${name}`;
  const map = () => readMapFile(readFileSync(file('map.json'), 'utf8'));

  test('an operation that was valid in its GraphQL schema still is', () => {
    const schemaIn = (path: string) => buildSchema(readFileSync(path, 'utf8'));
    expect(findBreakingChanges(schemaIn(file('schema.graphql')), schemaIn('schema.graphql'))).toEqual([]);
  });

  test('its commands, flags, settings, routes and library exports all remain', async () => {
    const now = new Set(await (offered ??= publicInterface()));
    const then = readFileSync(file('interface.txt'), 'utf8').trim().split('\n');
    expect(then.filter((name) => !now.has(name))).toEqual([]);
  });

  test('its map file opens and verifies', () => {
    expect(map().parameters).toMatchObject(SMALL_LIST);
    expect(verifyMap(map(), SMALL_LIST)).toEqual([]);
  });

  test('its database migrates, and keeps its passwords, versions and hashes', async ({ onTestFinished }) => {
    const databaseUrl = await createTestDatabase({ migrated: false });
    await restoreBackup(databaseUrl, file('database.backup'));
    const app = await startTestApp({ env: { DATABASE_URL: databaseUrl } });
    onTestFinished(app.stop);
    const admin = await RemoteUser.signIn(app.url, 'admin@example.org');
    const saved: { id: string; contentHash: string }[] = JSON.parse(
      readFileSync(file('versions.json'), 'utf8'),
    );

    const { database } = app.services;
    await recordFitness(app.services);
    if (release === '0.1.0') expect(await database.news.count(), 'old news').toBe(0);
    for (const { id, contentHash } of saved) {
      const content = await readContentText(
        database,
        await database.mapVersion.findUniqueOrThrow({ where: { id } }),
      );
      expect(contentHashOf(parseContent(content))).toBe(contentHash);
    }
    const { name } = SMALL_LIST[0]!;
    expect(
      await admin.ask('query ($name: String!) { search(text: $name) { parameters } }', { name }),
    ).toEqual({ parameters: [name] });
    const flown = 'query ($name: String!) { parameterHistory(name: $name) { nodes { flights { name } } } }';
    expect(await admin.ask(flown, { name })).toEqual({ nodes: [{ flights: [{ name }] }] });

    // The version went past its mission's settings, and 0.1.0 had no way to accept that.
    const accepted = release !== '0.1.0';
    const query = `query ($id: ID!) { version(id: $id) {
      state layout outOfDate coverageFaults { message } fitness { ready findings { kind setting accepted } } comments { totalCount } parent { state }
      map { runs { nodes { status outcome { status } } } } } }`;
    expect(await admin.ask(query, saved.at(-1))).toMatchObject({
      state: 'APPROVED',
      layout: { placements: map().placements },
      outOfDate: false,
      coverageFaults: [],
      fitness: { ready: accepted, findings: [{ kind: 'DEPARTURE', setting: 'wordBits', accepted }] },
      comments: { totalCount: 1 },
      parent: { state: 'SUPERSEDED' },
      map: {
        runs: { nodes: [{ outcome: { status: 'IMPOSSIBLE' } }, { status: 'SOLVED' }, { status: 'SOLVED' }] },
      },
    });
  });
});
