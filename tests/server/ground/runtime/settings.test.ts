import { expect, test } from 'vitest';
import { readSettings } from '../../../../server/ground/runtime/settings.ts';

test('listens on port 3000 of the loopback address, with the embedded database, unless told otherwise', () => {
  expect(readSettings({ PORT: '', DATABASE_URL: '' })).toMatchObject({
    port: 3000,
    host: '127.0.0.1',
    databaseUrl: undefined,
    trustedProxies: 0,
  });
});

test.each(['postgres://user:secret@db.example/maps', 'postgresql://user@/maps?host=/run/postgresql'])(
  'accepts the database %s',
  (url) => {
    expect(readSettings({ DATABASE_URL: url }).databaseUrl).toBe(url);
  },
);

test.each([
  ['PORT', 'eighty'],
  ['PORT', '65536'],
  ['DATABASE_URL', 'mysql://user:secret@db.example/maps'],
  ['DATABASE_URL', 'postgres://user:secret@db.example:port/maps'],
  ['CYCLEMAP_PUBLIC_URL', 'cyclemap.example'],
  ['CYCLEMAP_PUBLIC_URL', 'https://example.org/cyclemap'],
  ['CYCLEMAP_TRUSTED_PROXIES', 'true'],
  ['CYCLEMAP_SOLVE_SLOTS', '0'],
  ['CYCLEMAP_LOG_LEVEL', 'loud'],
])('refuses %s=%s, naming the setting and no password', (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^${name} must(?!.*secret)`));
});
