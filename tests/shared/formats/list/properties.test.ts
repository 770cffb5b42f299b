import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { readList } from '../../../../shared/formats/list/read-list.ts';
import { writeList } from '../../../../shared/formats/list/write-list.ts';
import { InputError } from '../../../../shared/model/input-error.ts';
import { parseParameters } from '../../../../shared/model/validation/parameters.ts';
import { habits, lists, saveList } from './saved-lists.ts';

const RUNS = 300;

it('reads a list however it was saved, asking at most for its decimal mark', async () => {
  let asked = 0;
  await fc.assert(
    fc.asyncProperty(lists, habits, async (list, how) => {
      // Between commas, "1.024" is by contract a decimal.
      fc.pre(how.workbook || how.separator !== ',' || how.marks[1] !== '.');
      const file = await saveList(list, how);
      const meant = how.size === 'Data type' ? list.map((line) => ({ ...line, type: 'unsigned' })) : list;
      let reading = await readList(file);
      if (reading.problems.length > 0) {
        asked++;
        expect(reading.problems.filter(({ option }) => option !== 'decimalMark')).toEqual([]);
        expect(meant).toEqual(expect.arrayContaining(reading.parameters));
        reading = await readList(file, { decimalMark: how.marks[0] });
      }
      expect(reading.problems).toEqual([]);
      expect(reading.parameters).toEqual(meant);
    }),
    { numRuns: RUNS },
  );
  expect(asked).toBeLessThan(RUNS / 10);
});

/** Whatever comes of a file is a clear refusal, or a valid list whose clean form reads back the same. */
async function expectSoundReading(file: Uint8Array) {
  const reading = await readList(file).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (!reading || reading.problems.length > 0) return;
  expect(parseParameters(reading.parameters)).toEqual(reading.parameters);
  const again = await readList(Buffer.from(writeList(reading.parameters)));
  expect(again.problems).toEqual([]);
  expect(again.parameters).toEqual(reading.parameters);
}

it('survives damage to a saved list', async () => {
  const telling = fc.constantFrom(...Buffer.from('",;\t\n\r./-0e <&\0'));
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.array(fc.oneof(telling, fc.nat(255)), { maxLength: 3 }));
  await fc.assert(
    fc.asyncProperty(lists, habits, fc.array(edit, { maxLength: 4 }), async (list, how, edits) => {
      const bytes = [...(await saveList(list, how))];
      for (const [at, removed, added] of edits) bytes.splice(at % bytes.length, removed, ...added);
      await expectSoundReading(Uint8Array.from(bytes));
    }),
    { numRuns: RUNS },
  );
});

it('survives damage inside a workbook whose checksums are right', async () => {
  const added = fc.constantFrom(
    '',
    '<',
    '"',
    '&#0;',
    '99999999',
    '-1',
    'XFD',
    '</row>',
    '<c r="A0">',
    'e999',
    '../',
  );
  const edit = fc.tuple(fc.nat(), fc.nat(), fc.nat(12), added);
  await fc.assert(
    fc.asyncProperty(
      lists,
      habits,
      fc.array(edit, { minLength: 1, maxLength: 6 }),
      async (list, how, edits) => {
        const parts = unzipSync(await saveList(list, { ...how, workbook: true }));
        const paths = Object.keys(parts);
        for (const [part, at, removed, text] of edits) {
          const path = paths[part % paths.length]!;
          const xml = strFromU8(parts[path]!);
          const start = at % (xml.length + 1);
          parts[path] = strToU8(xml.slice(0, start) + text + xml.slice(start + removed));
        }
        await expectSoundReading(zipSync(parts, { level: 0 }));
      },
    ),
    { numRuns: RUNS / 2 },
  );
});

it('survives any bytes', async () => {
  await fc.assert(fc.asyncProperty(fc.uint8Array({ maxLength: 300 }), expectSoundReading), { numRuns: RUNS });
});

it('prints what it read so that it reads back the same, whatever the cells hold', async () => {
  const odd = fc.constantFrom(
    'Total',
    'name',
    'rate',
    '---',
    "'=x",
    '="1"',
    '# x',
    '16',
    '8',
    'a\n',
    ' ',
    '"',
    ',',
    '\u0301',
    '\u200b',
  );
  const text = fc
    .array(fc.oneof(odd, fc.string({ unit: 'binary', maxLength: 2 })), { maxLength: 3 })
    .map((parts) => parts.join(''));
  const rate = fc.constantFrom('1', '2', '1.125', '1/3', '0.33333333', '1/7 kHz', '3.14159265358979 ms');
  const quote = (cell: string) => `"${cell.replaceAll('"', '""')}"`;
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(text, text, text, rate), { maxLength: 4 }), (rows) =>
      expectSoundReading(
        Buffer.from(['units;group;name;rate', ...rows.map((row) => row.map(quote).join(';'))].join('\n')),
      ),
    ),
    { numRuns: RUNS },
  );
});
