import { describe, expect, it } from 'vitest';
import { fileKindOf } from '../../../../shared/formats/file-kind/file-kind.ts';
import { format, group, measurement, read, tmats } from './fixture.ts';

const CLEAN = tmats(measurement(1, 'VIB', { WP: 2, WI: 5 }) + measurement(2, 'EGT', { WP: 3, FP: 2, FI: 2 }));
const HEADER = Buffer.from([0x25, 0xeb, 0, 0, 0x3b, 0x3a, 0xff, 0x0a, 0x41, 0x80, 0, 0]);

describe('the ways in which files are written', () => {
  it('reads a clean file with nothing to note', () => {
    expect(read(CLEAN)).toMatchObject({ list: ['VIB 200 16', 'EGT 50 16'], notes: '' });
  });

  it.each<[string, string | Uint8Array, RegExp?]>([
    ['trailing NULs', `${CLEAN}\0\0\0`],
    ['LF line ends', CLEAN.replaceAll('\r', '')],
    ['CR line ends', CLEAN.replaceAll('\n', '')],
    ['no line ends', CLEAN.replaceAll('\r\n', '')],
    ['line ends and tabs inside attributes', CLEAN.replace('16000', '16\r\n0\t00').replace('MF2', 'M\nF2')],
    ['a byte-order mark', `\uFEFF${CLEAN}`],
    ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['lower-case code names', CLEAN.replace(/^[^:]+/gm, (code) => code.toLowerCase())],
    ['a link name in another case', CLEAN.replace('D-1\\DLN:MAIN', 'D-1\\DLN:main')],
    ['blanks around everything', CLEAN.replace(/^(.+):(.+);/gm, '  $1 : $2 ; ')],
    ['any order', CLEAN.split('\r\n').reverse().join('\r\n')],
    ['groups numbered from 10', CLEAN.replace(/^P-1/gm, 'P-10')],
    ['leading zeros', CLEAN.replace('P-1\\D2', 'P-001\\D2').replace('WP-1-1', 'WP-01-01')],
    ['= for :', CLEAN.replaceAll(':', '=')],
    ['a bit rate with an exponent', CLEAN.replace('16000', '1.6E+04')],
    [
      'repeats and vendor groups',
      `G\\COM:a;G\\COM:b;M-1\\ID:a;M-1\\ID:b;V-0\\ZDS\\X-0:1;${CLEAN}P-1\\F1:16;`,
    ],
    ['odd editions and dates', `G\\OD:No Date;G\\FN:C:\\A b\\c.tmt;${CLEAN.replace(':17', ':7')}`],
    ['no edition', CLEAN.replace('G\\106:17;', '')],
    ['a blank before WDFR, and IDC2', `${CLEAN}D-1\\LT-1-1: WDFR;P-1\\IDC2-1:16;`],
    ['a rank on a lone fragment', `${CLEAN}D-1\\WFP-1-1-1-1:1;D-1\\WFT-1-1-1-1:M;`],
    ['a commented-out value', `COMMENT:P-1\\D2:5;${CLEAN}`],
    ['a binary header', Buffer.concat([HEADER, Buffer.from(CLEAN)]), /no attribute was skipped/],
    ['an attribute with no colon', `G\\SC\\U;${CLEAN}`, /no value were skipped: G\\SC\\U on line 1/],
    [
      'a comment with no semicolon',
      CLEAN.replace('P-1\\D2', 'COMMENT: rate\r\nP-1\\D2'),
      /P-1\\D2 on line 4/,
    ],
    ['an open comment before an old value', `COMMENT: was\nP-1\\D2:5;${CLEAN}`, /given twice.*D2 on line 2/],
    ['a lost semicolon', CLEAN.replace('16000;', '16000'), /no closing semicolon.*line 3/],
    ['colons for semicolons', CLEAN.replaceAll(';', ':'), /no closing semicolon/],
    ['colons for semicolons on one line', CLEAN.replace(/(WP.*);\r\n/g, '$1: '), /no closing semicolon/],
    ['a second, different value', `${CLEAN}P-1\\D2:8000;`, /given twice.*P-1\\D2/],
    ['the sync counted as two words', CLEAN.replace('MF1:9', 'MF1:10'), /176 bits.*160 was used/],
    ['a placeholder for MF2', CLEAN.replace('MF2:160', 'MF2:32767'), /32767.*160 was used/],
    ['no MF2', CLEAN.replace('P-1\\MF2:160;', '')],
    ['no MF1', CLEAN.replace('P-1\\MF1:9;', '')],
  ])('gives the same link for %s', (_, file, note = /^$/) => {
    const { map, list, notes } = read(file);
    expect(list).toEqual(read(CLEAN).list);
    expect(map).toEqual(read(CLEAN).map);
    expect(notes).toMatch(note);
    expect(fileKindOf(Buffer.from(file))).toMatch(/^(tmats|recording)$/);
  });

  it('keeps blanks, commas and colons inside values', () => {
    const file = tmats(measurement(1, 'Bay 2: temp, aft', { WP: 2 })).replaceAll('MAIN', 'Link 1,0');
    expect(read(file)).toMatchObject({ name: 'Link 1,0', list: ['Bay 2: temp, aft 100 16'] });
  });

  it('reads UTF-8 behind a binary header, and says when it assumes a code page', () => {
    const file = tmats(measurement(1, 'Tür€', { WP: 2 }));
    expect(read(Buffer.concat([HEADER, Buffer.from(file)])).list).toEqual(['Tür€ 100 16']);
    expect(read(Buffer.from(file.replace('€', '\x80'), 'latin1'))).toMatchObject({
      list: ['Tür€ 100 16'],
      notes: expect.stringContaining('Windows-1252'),
    });
  });

  it('says when a comment has swallowed an attribute on its own line', () => {
    const { notes } = read(CLEAN.replace('D-1\\WI', 'COMMENT: step D-1\\WI'));
    expect(notes).toMatch(/inside a comment were not read: D-1\\WI-1-1-1-1 on line \d+/);
  });

  it.each([
    ['name,rate_hz\nA,1\n', /not a TMATS file/],
    ['G\\106:17;R-1\\ID:X;', /no PCM link/],
    ['<?xml version="1.0"?>\n<Tmats xmlns="x"></Tmats>', /XML/],
  ])('refuses %j', (file, message) => {
    expect(() => read(file)).toThrow(message);
  });

  it('does not take a list for TMATS', () => {
    for (const list of ['name;rate;note\nA;1;see P-1\\D2:5;\n', 'Comment: ours;;\nname;rate\nA;1\n', '']) {
      expect(fileKindOf(Buffer.from(list))).toBe('text');
    }
  });
});

describe('choosing a link', () => {
  const placeholders =
    group('P-3', { DLN: 'IDLE' }) + format({ DLN: 'OFF', D2: 0, MF1: 1, MF2: 4, MF4: 4 }, 'P-4');
  const several = CLEAN + format({ DLN: 'Aux 2' }, 'P-2') + placeholders;

  it('needs no choice where the others are placeholders', () => {
    expect(read(CLEAN + placeholders).name).toBe('MAIN');
    expect(read(CLEAN + placeholders, 'OFF').noMapReason).toBe('its bit rate, P-4\\D2, is "0"');
  });

  it('lists the links where a choice is needed, or the name is wrong', () => {
    const listed =
      'MAIN (2 measurements, 16,000 bit/s)\n  Aux 2 (no measurements, 16,000 bit/s)\n  IDLE (no measurements, no usable frame)';
    expect(() => read(several)).toThrow(listed);
    expect(() => read(several, 'nope')).toThrow(listed);
  });

  it('finds a link in any case, and gives a frame with no D group as an empty map', () => {
    expect(read(several, 'aux 2')).toMatchObject({
      places: [],
      notes: expect.stringContaining('no measurements'),
    });
  });

  it('tells links of one name apart', () => {
    expect(read(CLEAN + format({ D2: 320 }, 'P-2'), 'MAIN (P-2)').map?.bitRate).toBe(320);
  });

  it('names what belongs to no link', () => {
    const { notes } = read(`${CLEAN}D-2\\DLN:LOST;B-1\\DLN:BUS;C-9\\DCN:MACH;`);
    expect(notes).toMatch(/D-2 \("LOST"\)[^]*bus data.*B-1[^]*"MACH"/);
  });
});
