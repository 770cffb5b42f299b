import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { placement, smallMap } from '../../shared/formats/export/small-map.ts';
import { format, measurement, tmats } from '../../shared/formats/tmats/fixture.ts';
import { cyclemap, save } from '../../support/cli.ts';

const map = smallMap([placement('LEFT WING', 3, { wordInterval: 5 })]);
const mapFile = save('minimal.json', JSON.stringify(map));

it('exports a map file that has no optional field, and imports it again', async () => {
  const exported = await cyclemap('export', mapFile, '--format', 'tmats');
  expect(exported).toMatchObject({ code: 0, stderr: expect.stringContaining('is written as LEFT_WING') });
  const imported = await cyclemap('import', save('exported.tmt', exported.stdout));
  expect(imported).toMatchObject({ code: 0, stderr: '' });
  expect(JSON.parse(imported.stdout)).toMatchObject({ ...map, method: 'imported', efficiency: 0.2 });
});

it('takes the format from the name of the output file', async () => {
  const out = save('stream.pcm', '');
  expect(await cyclemap('export', mapFile, '--out', out, '--major-frames', '3')).toMatchObject({
    code: 0,
    stdout: '',
  });
  expect(readFileSync(out)).toHaveLength(240);
});

it('writes a recording, reads its setup at any size, and checks it', async () => {
  const out = save('flight.c10', '');
  expect(await cyclemap('export', mapFile, '--out', out, '--packed')).toMatchObject({ code: 0 });
  const long = save('long.c10', Buffer.concat([readFileSync(out), Buffer.alloc(22 * 2 ** 20)]));
  const moved = save(
    'moved.json',
    JSON.stringify(smallMap([placement('LEFT WING', 4, { wordInterval: 5 })])),
  );
  const [read, own, other] = await Promise.all([
    cyclemap('read', long),
    cyclemap('check-recording', out, '--format', 'json'),
    cyclemap('check-recording', out, '--map', moved),
  ]);
  expect(read).toMatchObject({ code: 0, stdout: expect.stringContaining('LEFT WING,200,16') });
  expect(own.code).toBe(0);
  expect(JSON.parse(own.stdout)).toMatchObject({ channels: [{ channel: 2, minorFrames: 100, faults: [] }] });
  expect(other).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/Fault: "LEFT WING" is at word 2[^]*does not prove/),
  });
});

it('lists the links when a choice is needed', async () => {
  const file = save('two.tmt', tmats(measurement(1, 'A', { WP: 2 })) + format({ DLN: 'AUX' }, 'P-2'));
  expect(await cyclemap('import', file)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(/--link:\n {2}MAIN.*\n {2}AUX/),
  });
});
