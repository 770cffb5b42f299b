import { expect, test } from 'vitest';
import { readMapFile } from '../../../shared/formats/map-file/map-file.ts';
import { cyclemap, save } from '../../support/cli.ts';

const HEADER = 'name,rate_hz,bits,priority,min_rate_hz\n';
const rows = (stem: string, count: number, cells: string) =>
  Array.from({ length: count }, (_, at) => `${stem}${at + 1},${cells}\n`).join('');
/** 17 words a second are left to the list. */
const LINK = ['--bit-rate', '320', '--minor-frame-words', '20', '--minor-frames', '1'];

test('fit gives the map of what flies, which check accepts with --fitted', async () => {
  const list = save(
    'over.csv',
    HEADER + rows('S', 2, '1,16,safety,') + rows('R', 12, '2,16,must,1') + rows('O', 2, '1,16,optional,'),
  );
  const [solved, summary, json] = await Promise.all([
    cyclemap('solve', list, ...LINK),
    cyclemap('fit', list, ...LINK, '--protect', 'O1'),
    cyclemap('fit', list, ...LINK, '--format', 'json', '--quiet'),
  ]);
  expect(solved).toMatchObject({ code: 1, stderr: expect.stringMatching(/cyclemap fit[^]*cyclemap split/) });
  expect(summary.stdout).toMatch(/^15 of 16 lines carried, 10 slowed, 1 left out: proven best\./);
  expect(summary.stdout).toMatch(/Left out\n {2}O2 +optional/);
  expect(json).toMatchObject({ code: 0, stderr: expect.stringContaining('9 slowed, 2 left out') });
  expect(readMapFile(json.stdout).placements).toHaveLength(14);

  const map = save('fitted.json', json.stdout);
  const stricter = save(
    'stricter.csv',
    HEADER + rows('S', 3, '1,16,safety,') + rows('R', 12, '2,16,must,1.5'),
  );
  const [plain, fitted, wrong] = await Promise.all([
    cyclemap('check', list, map),
    cyclemap('check', list, map, '--fitted'),
    cyclemap('check', stricter, map, '--fitted'),
  ]);
  expect(plain).toMatchObject({ code: 1, stderr: expect.stringContaining('--fitted') });
  expect(fitted).toMatchObject({ code: 0, stdout: expect.stringContaining('slows 9 and leaves out 2') });
  expect(wrong).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/"S3" is missing[^]*slower than the 1.5 Hz/),
  });
}, 120_000);

test('split gives each flight its lists and its map', async () => {
  const [a, b, c, big] = [
    ['A', 8],
    ['B', 8],
    ['C', 7],
    ['BIG', 18],
  ].map(([stem, count]) => save(`${stem}.csv`, HEADER + rows(String(stem), Number(count), '1,16,,'))) as [
    string,
    string,
    string,
    string,
  ];
  const [json, summary, unknown] = await Promise.all([
    cyclemap('split', a, b, c, ...LINK, '--together', `${a},${c}`, '--format', 'json'),
    cyclemap('split', a, b, big, ...LINK, '--apart', `${a},${b}`),
    cyclemap('split', a, b, '--apart', `${a},other.csv`),
  ]);
  expect(json.code).toBe(0);
  expect(JSON.parse(json.stdout)).toMatchObject({
    flights: [{ lists: [a, c], map: { formatVersion: 1, bitRate: 320 } }, { lists: [b] }],
    lowerBound: 2,
    optimal: true,
  });
  expect(summary).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^2 flights for 2 of 3 lists: proven fewest/),
  });
  expect(summary.stderr).toContain(`cyclemap fit ${big}`);
  expect(unknown).toMatchObject({ code: 2, stderr: expect.stringContaining('--apart names other.csv') });
}, 120_000);
