import { expect, it } from 'vitest';
import { fileKindOf } from '../../../../shared/formats/file-kind/file-kind.ts';
import { format, measurement, read, tmats } from './fixture.ts';

const VIB = measurement(1, 'VIB', { WP: 2 });
const OLD = `P-1\\D2:8000;\r\n${measurement(2, 'RETIRED', { WP: 3 })}`;
const eachLine = (mark) => OLD.replace(/^(?=.)/gm, mark);

it.each([
  ...['#', '  ## ', '//', '-- ', '!', 'REM ', '; ', '%', '** ', '# was: '].map((mark) => eachLine(mark)),
  `/* old\r\n${OLD}*/\r\n`,
  `<!-- ${OLD} -->`,
  'G\\PN:A; # P-1\\D2:8000; P-1\\F1:8;\n',
  'A banner\n#P-1\\D2:8000;\n',
])('passes over attributes that are commented out (%#)', (old) => {
  const { list, notes } = read(old + tmats(VIB));
  expect(list).toEqual(['VIB 100 16']);
  expect(notes).toMatch(/commented out were not read: line \d/);
});

it('passes over one attribute only, in a file with no line ends', () => {
  const file = `G\\COM:${'x'.repeat(1000)};#P-1\\D2:8000;${tmats(VIB)}`.replaceAll('\r\n', '');
  expect(read(file).list).toEqual(['VIB 100 16']);
});

it('prefers a plain attribute to one behind other text', () => {
  const { list, notes } = read(`was P-1\\D2:8000;\r\n${tmats(VIB)}`);
  expect(list).toEqual(['VIB 100 16']);
  expect(notes).toMatch(/not this one: P-1\\D2 on line 1/);
});

it('keeps an attribute behind the semicolon of the line above', () => {
  expect(read(tmats(VIB).replaceAll(';\r\n', '\r\n;')).list).toEqual(['VIB 100 16']);
});

it('keeps a mark that is part of a value', () => {
  const { parameters } = read(`${tmats(VIB)}C-1\\DCN:VIB;C-1\\MN1:Engine \n#2 /* left */;`);
  expect(parameters[0].description).toBe('Engine #2 /* left */');
});

it('knows TMATS with a comment before every attribute', () => {
  expect(fileKindOf(Buffer.from(tmats(VIB).replace(/^(?=.)/gm, '# a setting\n')))).toMatch(
    /^(tmats|recording)$/,
  );
});

it.each([
  ['their numbers', 'D-1', 'D-2'],
  ['their order', 'D-7', 'D-8'],
])('pairs links of one name with their measurements by %s', (_, first, second) => {
  const described = (name, text) => `D-1\\DLN:MAIN;${text}`.replaceAll('D-1', name);
  const file =
    format() +
    format({ D2: 32000 }, 'P-2') +
    described(second, measurement(1, 'NZ', { WP: 2 })) +
    described(first, VIB);
  expect(read(file, 'MAIN').list).toEqual(['VIB 100 16']);
  expect(read(file, 'MAIN (P-2)').list).toEqual(['NZ 200 16']);
  expect(read(file, 'MAIN').notes).toContain(`${second} with P-2`);
});
