// Columns whose headings alone would mislead. A slash stands for a line end.
import { describe, expect, it } from 'vitest';
import { readList } from '../../../../shared/formats/list/read-list.ts';
import { read, rowsOf } from './reading.ts';

const file = (lines: string) => lines.replaceAll(' / ', '\n');
async function cells(lines: string, field: 'name' | 'rate' | 'bits', options = {}) {
  const { parameters, problems } = await read(file(lines), options);
  return problems.length > 0 ? problems.join('\n') : parameters.map((one) => one[field]).join(' ');
}

describe('a position', () => {
  it.each([
    'Parameter,Subframes,Word(s),Rate (Hz) / A,all,5,1 / B,all,19,1 / C,all,43,1',
    'Name,Minor frame,Words,Rate / A,1,17,1 / B,2,17,1 / C,1,9,1',
    'Name,Words,Units,Frame,Rate / A,"5, 21, 37",V,1,1 / B,6,V,1,1 / C,7,V,1,1',
    'Name,Subframe,Word(s),Rate / A,1,1,1 / B,1,2,1 / C,1,3,1',
    'Parameter,Word #,Bit #,Rate (Hz) / A,34,1,10 / B,34,2,10 / C,34,7,10',
    'Name,Word,Bit,Rate / A,34,1,10 / B,34,2,10 / C,34,3,10',
    'Name,Byte,Bit,Rate / A,3,0,10 / B,3,1,10 / C,4,0,10',
  ])('is no size in %s', async (lines) => {
    const { rows, warnings } = await read(file(lines));
    expect(rows.map((row) => row.split(' ')[2])).toEqual(['16', '16', '16']);
    expect(warnings.join()).toContain('no size column');
  });

  it.each([
    ['Name,Word,Bits,Rate / A,34,1,10 / B,34,2,10 / C,34,7,10', 'bits', '1 2 7'],
    ['Name,Word,Bit,Rate / A,34,12,10 / B,35,1,10', 'bits', '12 1'],
    ['Name,Units,Word(s),Rate / A,V,5,1 / B,V,19,1', 'words', '80 304'],
    ['Name,Frame,Words,Rate / A,1,1,1 / B,1,2,1 / C,1,3,1', 'words', '16 32 48'],
  ])('is asked about in %s', async (lines, field, sizes) => {
    expect((await readList(Buffer.from(file(lines)))).problems).toMatchObject([
      { message: expect.stringContaining(`${field}=C for a size`), option: 'columns' },
    ]);
    expect(await cells(lines, 'bits', { columns: { [field]: 'C' } })).toBe(sizes);
    expect(await cells(lines, 'bits', { columns: { [field]: null } })).toMatch(/^16( 16)+$/);
  });
});

it.each([
  ['Name,Frame,Words,Rate / A,1,1,1 / B,1,2,1 / C,2,1,1', '16 32 16'],
  ['Name,Frame,Start word,Words,Rate / A,1,3,5,1 / B,1,8,19,1', '80 304'],
  ['Name,Words,Rate / A,5,1 / B,19,1', '80 304'],
  ['Name,Word,Bits,Rate / A,5,4,1 / B,5,12,1 / C,6,11,1', '4 12 11'],
  ['Name,Word,Bit,Bits,Rate / A,5,1,1,1 / B,5,2,3,1 / C,5,5,7,1', '1 3 7'],
  ['Name,Word,Bit,Length,Rate / A,5,1,12,1 / B,6,1,16,1', '12 16'],
  ['Name,Frame,Words,Bits,Rate / A,1,17,12,1 / B,2,30,10,1', '12 10'],
  ['Name,Packet,Bytes,Rate / A,1,12,1 / B,1,20,1', '96 160'],
  ['name,length [B],rate [Hz] / A,4,10 / B,1,1', '32 8'],
  ['name,Size in B,rate / A,4,10', '32'],
  ['name,size_B,rate / A,20,10 / B,16,1', '160 128'],
  ['name,size,rate / ,B,Hz / A,4,10', '32'],
  ['name,size,rate / A,4 B,10 / B,12 b,1', '32 12'],
  ['name,length [b],rate / A,12,10', '12'],
  ['name,length [b],rate / A,4,10 / B,1,1', /whether it counts bits, bytes/],
  ['NAME,LENGTH [B],RATE / A,12,10 / B,16,1', /whether it counts bits, bytes/],
  ['name,byte offset,length,rate / A,0,12,1 / B,12,6,1 / C,18,2,1', /whether it counts bits, bytes/],
  ['Field name;Label;MSB;LSB;Rate (Hz) / A;76;29;9;10 / B;76;31;30;10', '21 2'],
  ['Name,LSB,MSB,Rate / A,0,11,1 / B,,7,1', '12 1'],
  ['Name,Start bit,Stop bit,Type,Rate / A,0,2,uint8,1 / B,3,3,bool,1 / C,,,float,1', '3 1 32'],
  ['Name,Bit start,Bit end,Rate / A,0,12,1 / B,12,16,1 / C,16,32,1', '12 4 16'],
  ['Name,First byte,Last byte,Rate / A,0,3,1 / B,4,4,1', '32 8'],
  ['Name,Start word,End word,Rate / A,5,6,1 / B,7,7,1', '32 16'],
  ['Name,Word,Bits,Rate / A,5,1-12,1 / B,6,7,1 / C,6,[15:8],1', '12 1 8'],
  ['Name,Bit range,Rate / A,29..11,1', '19'],
  ['Name,Bits,Rate / A,12-16,1', /the size "12-16"/],
  ['Name,MSB,LSB,Bits,Rate / A,29,9,20,1', '20'],
  ['Name,MSB,LSB,Rate / A,180,0.0055,1 / B,2048,1,1', '16 16'],
  ['Name,MSB,LSB,Rate / A,5,6,1 / B,7,8,1', /could number bits, or the words/],
  ['Name,MSB,LSB,Rate / A,29,9,1 / B,x,3,1', /Row 3 .*"x" is not a place/],
  [
    'name,rate,type / A,8,TYPE_INT16 / B,1,DT_UINT32 / C,1,TLM_U8 / D,1,epicsFloat64 / E,1,MAV_PARAM_TYPE_UINT8',
    '16 32 8 64 8',
  ],
  ['name,rate,type / A,8,int16 / B,1,COMPLEX_FLOAT32', /does not tell the size/],
])('the sizes of %s are %s', async (lines, sizes) => {
  expect(await cells(lines, 'bits')).toMatch(typeof sizes === 'string' ? new RegExp(`^${sizes}$`) : sizes);
});

it.each([
  ['Sensor,Bits,Frequency,Data rate / A,48,100,4800 / B,24,10,240', '100 10'],
  ['Sensor,Rate,Bytes,Freq / A,600,6,100 / B,30,3,10', '100 10'],
  ['Sensor,Bits,Frequency,Data rate / A,16,100,1.6 / B,16,10,0.16', '100 10'],
  ['Sensor,Bits,Period (ms),Data rate / A,48,10,"4,800" / B,24,100,240', '100 10'],
  ['Sensor,Type,SPS,Data rate / A,int32,100,400 / B,int16,10,20', '100 10'],
  ['Sensor,Bits,Sample rate,Rate / A,48,100,4800 / B,24,10,240', '100 10'],
  ['name,rate_hz,min_rate_hz / ,Hz,Hz / A,100,50', '100'],
  ['Sensor,Bits,Data rate / A,48,100 / B,24,10', '100 10'],
  ['Sensor,Bits,Frequency,Data rate (Hz) / A,48,20,100 / B,24,3,10', '100 10'],
  ['Sensor,Bits,Frequency,Sample rate / A,8,10,80 / B,8,1,8', '80 8'],
  ['Sensor,Bits,Frequency,Rate / A,12,20,100 / B,12,2,10', '100 10'],
  ['Sensor,Bits,Frequency,Data rate / A,48,100,5500 / B,24,10,900', /sample rate or a bit rate/],
  ['Sensor,Bits,Frequency,Rate / A,8,10,80 / B,8,1,8', /sample rate or a bit rate/],
  ['Sensor,Bits,Data rate (B/s) / A,48,600', /no column of rates/],
])('the rates of %s are %s', async (lines, rates) => {
  expect(await cells(lines, 'rate')).toMatch(typeof rates === 'string' ? new RegExp(`^${rates}$`) : rates);
});

it.each([
  [
    'Format Label,Description,User,Actual SPS / A1,Skin,Team A,100 / A2,Skin,Team B,50 / A3,Probe,Team A,200',
    'A1 A2 A3',
  ],
  ['# Parameter,Description,Rate / A1,Skin,1', 'A1'],
  ['Description,DAQ tag,Rate / Skin,A1,1 / Probe,A2,1', 'A1 A2'],
  ['Sensor,Plot label,Rate / PT100,A1,1 / PT100,A2,1', 'A1 A2'],
  ['Test ID,Description,Rate / A1,Skin,1 / A2,Skin,1', 'A1 A2'],
  ['Harness ID,Description,Rate / J1,Skin,1 / J2,Probe,1', 'Skin Probe'],
  ['ARINC label,Description,Rate / 203,Height,1 / 206,Speed,1', 'Height Speed'],
  ['Label,Description,Rate / 270,Door,1 / 270,Hook,1', 'Door Hook'],
  ['Unit label,Description,Rate / V,Skin,1 / A,Probe,1', 'Skin Probe'],
  ['Name,Format label,Rate / Skin,A1,1 / Probe,A2,1', 'Skin Probe'],
])('the names of %s are %s', async (lines, names) => {
  expect(await cells(lines, 'name')).toBe(names);
});

describe('what is no list', () => {
  const many = (line: (index: number) => string, count = 60) =>
    Array.from({ length: count }, (_, index) => line(index)).join('\n');

  it.each([
    ['recorded data', `Time,ID,Roll rate\n${many((at) => `${at / 10},${at % 2},${Math.sin(at)}`)}`],
    ['recorded data', `timestamp,sensor,frequency\n${many((at) => `2026-01-02 10:${at + 10},PUMP,50`, 40)}`],
    ['recorded data', `t (s),ax,ay\n${many((at) => `${at},1,2`)}`],
    ['a table of numbers', many((at) => `${at},1,2`, 60_000)],
    ['source code', `// name, rate, bits\n${many((at) => `static int value${at} = read(${at}, "x");`)}`],
    ['a file of settings', many((at) => `- name: A${at}\n  rate: 10`)],
    [
      'a CAN database',
      `VERSION ""\nBO_ 100 Engine: 8 ECU\n${many((at) => ` SG_ S${at} : 0|8@1+ (1,0) [0|0] "" X`)}`,
    ],
    [
      'running text',
      `Each parameter has a rate which we set\n${many((at) => `and on day ${at} we flew it again, as we had planned`)}`,
    ],
    ['text with no table', many((at) => (at % 5 ? `echo step${at}` : 'fi'))],
    ['a log', many((at) => `2026-01-02 10:00:00 INFO rate of channel ${at} set`)],
  ])('gets one line for %s', async (what, text) => {
    const said = await read(text).then(
      ({ problems, warnings, rows }) => [...problems, ...warnings, ...rows],
      (error: Error) => [error.message],
    );
    expect(said).toEqual([expect.stringContaining(`seems to be ${what}`)]);
  });

  it('is not said of a list with a time in it, or with faults', async () => {
    expect(await rowsOf(`Name,Rate,Time\n${many((at) => `A${at},1,${at}`)}`)).toHaveLength(60);
    const wordy = `Name,Rate,Description\n${many((at) => `A${at},TBD,a b c d e f g h i;`)}`;
    expect((await read(wordy)).problems).toHaveLength(60);
  });
});
