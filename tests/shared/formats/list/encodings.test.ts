import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { problemsOf, read, rowsOf } from './reading.ts';

const listOf = (names: string[], lineEnd = '\n') =>
  ['name;rate;bits', ...names.map((name) => `${name};5;8`)].join(lineEnd);
const expected = (names: string[]) => names.map((name) => `${name} 5 8`);

it.each(['utf-8', 'utf-16le', 'utf-16be'])('reads %s with a byte-order mark or without', async (encoding) => {
  const names = ['Größe', '温度', 'Δp 🛩'];
  for (const addBOM of [true, false]) {
    expect(await rowsOf(iconv.encode(listOf(names), encoding, { addBOM }))).toEqual(expected(names));
  }
});

it.each([
  ['windows-1252', ['Außendruck', 'T (°C)', 'Maß µm/s²', 'cost €', 'Ø Düse', 'A – B']],
  ['windows-1252', ['Température', 'Cœur', 'Pressão', 'Señal']],
  ['windows-1250', ['Ciśnienie', 'Położenie steru']],
  ['windows-1250', ['Otáčky', 'Výška', 'Směr']],
  ['windows-1254', ['Sıcaklık', 'Dış basınç']],
  ['windows-1251', ['Высота', 'Скорость', 'Температура']],
  ['windows-1253', ['Ταχύτητα', 'Θερμοκρασία', 'Πίεση']],
])('works out %s, and says so', async (encoding, names) => {
  const { rows, warnings } = await read(iconv.encode(listOf(names), encoding));
  expect(rows).toEqual(expected(names));
  expect(warnings.join()).toContain(encoding);
});

it('knows a Macintosh file by its line ends', async () => {
  expect(await rowsOf(iconv.encode(listOf(['Höhe', 'Kühler'], '\r'), 'macintosh'))).toEqual(
    expected(['Höhe', 'Kühler']),
  );
});

it.each([
  ['gbk', '名称,采样率\n温度,5', '温度'],
  ['shift_jis', '名前,周波数\n高度,5', '高度'],
])('knows %s by its headings', async (encoding, text, name) => {
  expect(await rowsOf(iconv.encode(text, encoding))).toEqual([`${name} 5 16`]);
});

it.each([
  ['windows-1251', 'Крен'],
  ['gbk', '温度'],
  ['shift_jis', '高度センサ'],
  ['cp949', '온도'],
  ['cp850', 'Höhe'],
  ['windows-1255', 'גובה'],
])('asks, where a file in %s does not show it', async (encoding, name) => {
  const file = iconv.encode(listOf([name]), encoding);
  expect(await problemsOf(file)).toMatch(/^Row 2 .*encoding/);
  expect(await rowsOf(file, { encoding })).toEqual(expected([name]));
});

it('reads a list whose unreadable text is not in its names', async () => {
  const { rows, warnings } = await read(iconv.encode('name,rate,bits,description\nA,5,8,温度', 'gbk'));
  expect(rows).toEqual(['A 5 8']);
  expect(warnings.join()).toContain('could not be read');
});

it('names the row of a stray byte in UTF-8', async () => {
  const file = Buffer.concat([
    Buffer.from(`${listOf(['Höhe'])}\nK`),
    Buffer.from([0xfc]),
    Buffer.from('hler;5;8'),
  ]);
  expect(await problemsOf(file)).toMatch(/^Row 3 .*encoding/);
});

it('refuses an encoding that does not exist', async () => {
  await expect(read('name', { encoding: 'klingon' })).rejects.toThrow('not a known encoding');
});
