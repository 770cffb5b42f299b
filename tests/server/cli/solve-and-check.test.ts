import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { loadMapFile, writeResult } from '../../../server/cli/files.ts';
import { readMapFile } from '../../../shared/formats/map-file/map-file.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { cyclemap, folder, save, start } from '../../support/cli.ts';
import { PAPER_EXAMPLE_1 } from '../../support/problems.ts';
import { SAMPLE_LIST, SAMPLE_MAP, withPlacement } from '../../support/sample-map.ts';

const saveList = (name: string, list: Parameter[]) =>
  save(
    name,
    ['name,rate_hz,bits', ...list.map(({ name, rate, bits }) => [name, rate, bits].join())].join('\n'),
  );

const example = saveList('example.csv', PAPER_EXAMPLE_1);
const list = saveList('list.csv', SAMPLE_LIST);
const map = save('map.json', JSON.stringify(SAMPLE_MAP));

describe('cyclemap solve', () => {
  it('prints a summary', async () => {
    const { code, stdout } = await cyclemap('solve', example, '--method', 'ilp', '--minor-frame-rate', '2');
    expect(code).toBe(0);
    expect(stdout).toMatch(/^1,344 bit\/s, 46.43% efficient\n +Frame +42 words × 2 frames/);
  });

  it('refuses to write over its list', async () => {
    const before = readFileSync(list, 'utf8');
    expect(await cyclemap('solve', list, '--out', list)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('is the input'),
    });
    expect(readFileSync(list, 'utf8')).toBe(before);
  });

  it('writes a map that passes check under the same constraints', async () => {
    const out = join(folder, 'pinned.json');
    const constraints = [
      '--word-bits',
      '8',
      '--minor-frame-words',
      '20',
      '--pin',
      'WIDE=4',
      '--reserve',
      '2',
      '--exact',
      'FAST',
    ];
    expect(await cyclemap('solve', list, ...constraints, '--out', out)).toMatchObject({
      code: 0,
      stdout: '',
    });
    expect(readMapFile(readFileSync(out, 'utf8'))).toMatchObject({ wordBits: 8, reservedWords: [5] });
    expect(await cyclemap('check', list, out, ...constraints)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('The map is right: 4 parameters'),
    });
  });

  it('takes its settings from a kept map, and prints only the map file on standard output', async () => {
    const longer = saveList('longer.csv', [...SAMPLE_LIST, { name: 'NEW', rate: '100', bits: 16 }]);
    const kept = save('kept.json', JSON.stringify({ ...SAMPLE_MAP, reservedWords: [7] }));
    const { stdout } = await cyclemap('solve', longer, '--keep', kept, '--format', 'json');
    expect(readMapFile(stdout)).toMatchObject({
      bitRate: 16_000,
      reservedWords: [7],
      placements: [...SAMPLE_MAP.placements, { name: 'NEW', word: 9 }],
    });
  });

  it('takes the sync length from a stated pattern, not from the kept map', async () => {
    const kept = save('kept-sync.json', JSON.stringify(SAMPLE_MAP));
    const { stdout } = await cyclemap(
      'solve',
      list,
      '--keep',
      kept,
      '--sync-pattern',
      'EB90',
      '--format',
      'json',
    );
    expect(readMapFile(stdout)).toMatchObject({ syncWords: 1, syncPattern: '1110101110010000' });
  });

  it('exits with 1 and gives the reason when there is no map', async () => {
    expect(
      await cyclemap('solve', example, '--method', 'dac', '--minor-frame-rate', '6', '--bit-rate', '1000'),
    ).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('1,152 bit/s, 152 more than the 1,000 asked for'),
    });
  });

  it.each([
    [['--method', 'fast'], 'Allowed choices are best, dac, ilp'],
    [['--pin', 'NOBODY=1'], '"NOBODY" is pinned, but is not in the list'],
  ])('exits with 2 for %j', async (args, message) => {
    expect(await cyclemap('solve', example, ...args)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('cyclemap check', () => {
  it('lists the faults and exits with 1, also in a file that Windows saved as UTF-16', async () => {
    const damaged = JSON.stringify(withPlacement('SLOW', { word: 8 }));
    expect(
      await cyclemap('check', list, save('damaged.json', Buffer.from(`\uFEFF${damaged}`, 'utf16le'))),
    ).toMatchObject({
      code: 1,
      stdout: 'The map has 1 fault:\n  "SLOW" overlaps "FAST" at word 7, frame 2.\n',
    });
  });

  it('is lenient with an imported map only when asked', async () => {
    const imported = save(
      'imported.json',
      JSON.stringify({ ...SAMPLE_MAP, method: 'imported', frameIdWord: null }),
    );
    expect(await cyclemap('check', list, imported)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--imported'),
    });
    expect(await cyclemap('check', list, imported, '--imported')).toMatchObject({ code: 0 });
  });

  it('holds a map that states no class to Class I', async () => {
    const fast = save('fast.json', JSON.stringify({ ...SAMPLE_MAP, bitRate: 6_000_000, efficiency: 0 }));
    expect(await cyclemap('check', list, fast)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--class 2'),
    });
  });

  it('exits with 2 for a file that is not a map', async () => {
    expect(await cyclemap('check', list, list)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('not a map file: it seems to be a list'),
    });
  });

  it('ends quietly when the reader of its output has gone', async () => {
    const child = start(['check', list, map]);
    child.stdout.destroy();
    expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]]);
  });

  it('loads no server', async () => {
    const hook = `export function resolve(name, context, next) {
      if (/^(express|pg|next|graphql|pino|better-auth|@prisma|@apollo)\\b/.test(name)) throw new Error('loaded ' + name);
      return next(name, context);
    }`;
    save('hook.mjs', hook);
    const guard = save(
      'guard.mjs',
      `import { register } from 'node:module'; register('./hook.mjs', import.meta.url);`,
    );
    const child = start(['check', list, map], ['--import', guard]);
    expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]]);
  });
});

it('refuses a map file in a code page, which would rename its parameters', async () => {
  const latin = Buffer.from(JSON.stringify(withPlacement('SLOW', { name: 'T °C' })), 'latin1');
  await expect(loadMapFile(save('latin.json', latin))).rejects.toThrow('latin.json: This is not UTF-8 text');
});

describe('--out', () => {
  it('leaves the old file whole when the result fails part-way', async () => {
    const out = save('old.bin', 'old');
    function* failing() {
      yield new Uint8Array(10);
      throw new Error('broken');
    }
    await expect(writeResult(failing(), out)).rejects.toThrow('broken');
    expect(readFileSync(out, 'utf8')).toBe('old');
    expect(readdirSync(folder).filter((name) => name.startsWith('old'))).toEqual(['old.bin']);
  });

  it('names a folder that does not exist', async () => {
    await expect(writeResult('x', join(folder, 'no', 'map.json'))).rejects.toThrow('no such file or folder');
  });
});
