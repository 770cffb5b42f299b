import { expect, it } from 'vitest';
import { meaningCells } from '../../../../shared/model/meaning/cells.ts';
import { EVERY_MEANING, mapOfLines } from '../export/measurements.ts';
import { exportText } from '../export/small-map.ts';
import { group, measurement, read, tmats } from './fixture.ts';

const standardOnly = (text: string) => text.replace(/^V-.*\r\n/gm, '');

it('reads back every meaning, digit for digit, with our V group removed', async () => {
  const map = mapOfLines(EVERY_MEANING);
  const link = read(standardOnly((await exportText(map, 'tmats')).text));
  expect(link.parameters).toEqual(map.parameters);
  expect(link.notes).toBe('');
});

it('keeps the cells as they were given, until the standard attributes are edited', async () => {
  const map = mapOfLines([
    { name: 'A', bits: 10, scale: '5/1023', source: 'Größe; 2' },
    { name: 'B', bits: 2, states: '0="Über; x"; 1=b', min: 'see note' },
    { name: 'C', bits: 160, min: '0' },
  ]);
  const { text, alterations } = await exportText(map, 'tmats');
  expect(read(text).parameters).toEqual(map.parameters);
  expect(alterations.join()).toMatch(/source of "A".*state 0 of "B" will read "Uber, x".*parts of "C"/);
  expect(read(text.replace(/CO-1:.*;/, 'CO-1:2;')).parameters[0]).toMatchObject({
    scale: '2',
    type: 'unsigned',
  });
});

it('keeps states apart that ASCII would make alike', async () => {
  const map = mapOfLines([{ name: 'A', bits: 3, states: '0=上; 1=下; 2=Öl; 3=Ol; 4=spare; 5=spare' }]);
  const { text, alterations } = await exportText(map, 'tmats');
  expect(read(standardOnly(text)).parameters[0]!.states).toBe(
    '0=STATE_0; 1=STATE_1; 2=Ol_2; 3=Ol; 4=spare; 5=spare',
  );
  expect(alterations.join()).toMatch(/state 1 of "A" will read "STATE_1".*state 2 of "A" will read "Ol_2"/);
  expect(read(text).parameters).toEqual(map.parameters);
});

const line = { DCT: 'COE', 'CO\\N': 1, CO: 1, 'CO-1': 2 };

it.each([
  [
    { ...line, CO: undefined, 'CO-0': '-1E+01', CO1: 'N', 'CO-1': '.03125' },
    { offset: '-1e1', scale: '0.03125' },
    /^$/,
  ],
  [{ ...line, CO: undefined }, { scale: '2' }, /leaves out were read as 0/],
  [{ ...line, 'CO\\N': 2 }, {}, /conversion of: "X" \(C-1\\CO-2 is missing\)/],
  [{ ...line, 'CO-2': 3 }, {}, /conversion of: "X" \(C-1\\CO\\N is "1"\)/],
  [{ ...line, 'CO-1': '2,5' }, {}, /CO-1 is "2,5"/],
  [{ ...line, BFM: 'SIM', MOT1: 5 }, { max: '5' }, /number format, or any conversion, of: "X"/],
  [{ ...line, BFM: 'FPT', FPF: 'IEEE_32' }, {}, /number format, or any conversion/],
  [{ BFM: 'INT' }, { type: 'signed' }, /whether INT has a sign/],
  [{ DCT: 'PRS', 'PS\\N': 3, 'PS3-1': 0, 'PS4-1': 1, 'PS3-2': 5, 'PS4-2': 2 }, {}, /PS\\N is "3"/],
  [{ DCT: 'PRS', PS1: 'Y', 'PS3-1': 0, 'PS4-1': 1, 'PS3-2': 5, 'PS4-2': 2 }, { table: '0=1; 5=2' }, /curve/],
  [{ DCT: 'DIS', 'DICC-1': 70000, 'DICP-1': 'ON' }, {}, /"X": State 70000 does not fit/],
  [{ DCT: 'DER' }, {}, /DCT is "DER"/],
  [{ MOT1: 1, MOT2: 2 }, {}, /below the min/],
])("reads another tool's C group, and says what it cannot use (%#)", (attributes, cells, note) => {
  const link = read(tmats(measurement(1, 'X', { WP: 2 }) + group('C-1', { DCN: 'X', ...attributes })));
  expect(meaningCells(link.parameters[0]!)).toEqual(cells);
  expect(link.notes).toMatch(note);
});

it('takes no other kind of float for IEEE', () => {
  const conversion = group('C-1', { DCN: 'X', BFM: 'FPT', FPF: '1750A_32' });
  const link = read(tmats(measurement(1, 'X', [{ WP: 2 }, { WP: 3 }]) + conversion));
  expect([link.parameters[0]!.type, link.notes]).toEqual([undefined, expect.stringContaining('1750A_32')]);
});
