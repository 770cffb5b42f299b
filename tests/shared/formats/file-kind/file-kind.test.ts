import { gzipSync, strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { fileKindOf } from '../../../../shared/formats/file-kind/file-kind.ts';
import { readTmats } from '../../../../shared/formats/tmats/read-tmats.ts';
import { read, rowsOf } from '../list/reading.ts';

const bytesOf = (file: string | Uint8Array) =>
  typeof file === 'string' ? Buffer.from(file, 'latin1') : file;
const zip = (parts: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])), {
    level: 0,
  });
const XIDML = '<xidml Version="3.0.0">\n <Parameters>\n  <Parameter Name="PITCH"/>\n </Parameters>\n</xidml>';
const MDL = '<?xml version="1.0"?>\n<MDLRoot xmlns:t="urn:x/TMATS"><t:BitRate>9600</t:BitRate></MDLRoot>';

describe.each<[string, string | Uint8Array]>([
  ['XML (XidML)', XIDML],
  ['XML (XidML)', iconv.encode(`<!-- made\nby a tool -->\n${XIDML}`, 'utf-16be', { addBOM: true })],
  ['XML (XTCE)', '<xtce:SpaceSystem\n  name="A"\n  xmlns:xtce="urn:x">\n</xtce:SpaceSystem>'],
  ['XML, which', '\n<list><p name="A" rate="1"/></list>'],
  ['TMATS in XML, which is not read. Save it in the code-name format', MDL],
  ['TMATS in XML', '<MDLRoot><tmats:BitRate>9600</tmats:BitRate></MDLRoot>'],
  ['a spreadsheet saved as XML', '<?xml?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">'],
  ['a web page', '<html><table><tr><td>name'],
  ['JSON', '[\n {"name": "A", "rate": 1},\n {"name": "B", "rate": 2}\n]'],
  ['a Cyclemap map file', '{ "formatVersion": 1 }'],
  ['an old .xls', '\xd0\xcf\x11\xe0\xa1\xb1'],
  ['an ODS', zip({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet' })],
  ['an ODS, XLSB', zip({ '_rels/.rels': '', 'xl/workbook.bin': '' })],
  ['a word processor', zip({ '_rels/.rels': '', 'word/document.xml': '' })],
  ['a word processor', '{\\rtf1\\ansi name,rate}'],
  ['a compressed archive. Unpack it', zip({ 'list.csv': 'name,rate\nA,1' })],
  ['a compressed archive', gzipSync(strToU8('name,rate\nA,1'))],
  ['a PDF', '%PDF-1.7\n'],
  ['an image', '\x89PNG\r\n'],
  ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:1\nsize 2\n'],
  ['binary data', Uint8Array.from({ length: 999 }, (_, index) => index * 37)],
])('%s', (what, file) => {
  it('is named in one line, by the readers of lists and of TMATS', async () => {
    await expect(read(bytesOf(file))).rejects.toThrow(`it seems to be ${what}`);
    expect(() => readTmats(bytesOf(file))).toThrow(`seems to be ${what}`);
  });
});

it.each([
  '<Draft>\nname,rate\nA,1\n',
  '<b>Flight 3</b>\nname,rate\nA,1\n',
  '[Flight 3]\nname,rate\nA,1\n',
  'ID;Pos;Rate\nA;left;1\n',
  'name,rate,note\nA,1,<b>hot</b>\n',
  '\x1b[1mname\x1b[0m,\x1b[1mrate\x1b[0m\n\x1b[1mA\x1b[0m,\x1b[1m1\x1b[0m\n\x1b[0m\x1b[0m\x1b[0m',
])('still reads the list %j', async (file) => {
  expect(await rowsOf(file)).toEqual(['A 1 16']);
});

it('finds TMATS behind a banner of any length, and knows a recording by its first packet', () => {
  const attributes = 'G\\106:17;\nP-1\\DLN:L;\nP-1\\D2:8000;\n';
  for (const banner of ['# a remark\n'.repeat(20_000), `<!--${' a remark\n'.repeat(20_000)}-->\n`])
    expect(fileKindOf(bytesOf(banner + attributes))).toBe('tmats');
  expect(fileKindOf(bytesOf(`\x25\xeb\0\0\x40${'\0'.repeat(23)}${attributes}`))).toBe('recording');
});
