import { describe, expect, it } from 'vitest';
import { problemsOf, read, rowsOf } from './reading.ts';

const markdown = (header: string, ...rows: string[]) =>
  [header, header.replace(/[^|]+/g, '---'), ...rows].map((line) => `| ${line} |\n`).join('');
const lines = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('');

describe('a table from a document', () => {
  it.each([
    ['`NZ`', 'NZ'],
    ['**NZ**', 'NZ'],
    ['**`NZ`**', 'NZ'],
    ['[NZ](signals.md#nz)', 'NZ'],
    ['N\\_Z', 'N_Z'],
    ['A\\|B', 'A|B'],
    ['`*A*`', '*A*'],
    ['A\\+B', 'A+B'],
    ['_A_', '_A_'],
    ['T[1](0.5)', 'T[1](0.5)'],
  ])('reads the Markdown %s as %s', async (cell, name) => {
    expect(await rowsOf(markdown('Name | Rate | Bits', `${cell} | **10** | 8`))).toEqual([`${name} 10 8`]);
  });

  it('leaves the marks alone in text that is only separated by bars', async () => {
    expect(await rowsOf('name|rate|bits\n*A*|10|8')).toEqual(['*A* 10 8']);
  });

  it('keeps products, and parts states at a line break', async () => {
    const { parameters } = await read(
      markdown('Name | Rate | Conversion', 'A | 1 | 1 + 2*x + 3*x^2', 'B | 1 | 0=UP<br>1=DOWN'),
    );
    expect(parameters).toMatchObject([{ polynomial: '1 + 2*x + 3*x^2' }, { states: '0=UP; 1=DOWN' }]);
  });

  it('treats struck text as a workbook does', async () => {
    const { rows, warnings } = await read(
      markdown('Name | Rate | Bits', 'A | ~~50~~ 100 | 8', '~~B~~ | 5 | 8'),
    );
    expect(rows).toEqual(['A 100 8', 'B 5 8']);
    expect(warnings.join()).toMatch(/\(B\).*struck through.*\(A\).*"50" is struck out/);
  });

  it('reads a table that is drawn with lines', async () => {
    const drawn = '┌──┬──┬──┐\n│ Name │ Units │ Rate │\n├──┼──┼──┤\n│ A │ g │ 8 │\n│ B │   │ 4 │\n└──┴──┴──┘';
    expect(await rowsOf(drawn)).toEqual(['A 8 16', 'B 4 16']);
  });

  it('knows a header with no rates, though it has a number in it', async () => {
    expect((await read('2,Type,Field,Bits,Unit\n0,hk,A,3,V\n1,hk,B,16,V')).problems).toEqual([
      expect.stringMatching(/no column of rates/),
    ]);
  });

  it('quotes the headings that it does not know, and not the rule below them', async () => {
    expect(await problemsOf(markdown('Thing | Cycle time', 'A | 10 ms'))).toMatch(/Row 1 has "Thing"/);
  });
});

describe('a table of messages', () => {
  it.each(['Message', 'Message Type', 'Topic', 'Metric'])('takes its names from %s', async (heading) => {
    const { rows, warnings } = await read(`${heading},Rate,Bits\nGPS,5,64\nIMU,100,96`);
    expect(rows).toEqual(['GPS 5 64', 'IMU 100 96']);
    expect(warnings.join()).toMatch(/column A .* is read as the name/);
  });

  it('asks where the messages do not tell the rows apart', async () => {
    expect(await problemsOf('Message,Rate,Bits\nGPS,5,32\nGPS,5,32')).toMatch(/no column of names/);
  });

  it('takes the size of a message, but not of a signal, from the data length code', async () => {
    expect(await rowsOf('Message,DLC,Cycle time\nA,8,100 ms\nB,2,1 s')).toEqual(['A 10 64', 'B 1 16']);
    expect(await rowsOf('Signal,DLC,Cycle time\nA,8,100 ms')).toEqual(['A 10 16']);
    expect(await rowsOf('Message,DLC,Cycle time\nA,15,100 ms')).toEqual(['A 10 16']);
  });

  it('reads places and types as they are written there', async () => {
    const { parameters } = await read(
      'Signal,Byte range,Encoding,Rate\nA,byte 3,unsigned,1\nB,bytes 0-2,signed BE,1',
    );
    expect(parameters).toMatchObject([{ bits: 8 }, { bits: 24, type: 'signed' }]);
  });

  it('says how many bits a size is that is too large', async () => {
    expect(await problemsOf('Name,Rate,Bytes\nA,1,753')).toMatch(/"753", which is 6024 bits, is outside/);
  });
});

describe('a rate', () => {
  it('may be rough, with a warning', async () => {
    const { rows, warnings } = await read('name,rate,bits\nA,~10 Hz,8\nB,approx. 5 s,8');
    expect(rows).toEqual(['A 10 8', 'B 0.2 8']);
    expect(warnings).toHaveLength(2);
  });

  it('may be said twice, if both agree', async () => {
    expect(await rowsOf('name,cycle time\nA,200 ms (5 Hz)')).toEqual(['A 5 16']);
    expect(await problemsOf('name,cycle time\nA,200 ms (50 Hz)')).toMatch(/not one number/);
  });

  it('is not taken from a bit rate beside a heading in hertz that is not known', async () => {
    const budget = (heading: string) => `Sensor,Bits,${heading},Rate\nGYRO,48,100,4800\nBARO,24,10,240`;
    expect(await rowsOf(budget('ODR (Hz)'))).toEqual(['GYRO 100 48', 'BARO 10 24']);
    expect(await problemsOf(budget('Poll (Hz)'))).toMatch(/could be the sample rate or a bit rate/);
  });

  it("is no bit rate for being twice the signal's frequency, in rows of mostly 16 bits", async () => {
    const list = `Name,Frequency,Rate,Bits\n${lines(5, (at) => `P${at},${at + 1},${2 * at + 2},16`)}Q,10,20,12`;
    expect(await problemsOf(list)).toMatch(/could be the sample rate or a bit rate/);
  });
});

describe('a column of meanings', () => {
  it('has states under "Value table"', async () => {
    expect((await read('Name,Rate,Value table\nA,1,0=stop; 1=run')).parameters[0]!.states).toBe(
      '0=stop; 1=run',
    );
  });

  it.each([
    ['Name,Rate,SF,Word\nA,1,2,5\nB,1,3,19', /seems to give a position, and not the scale/],
    ['Name,Rate,Scale factor\nA,1,-1\nB,1,0', /seems to give powers/],
  ])('finds no scale in %j', async (list, warning) => {
    const { parameters, warnings } = await read(list);
    expect(parameters.map(({ scale }) => scale)).toEqual([undefined, undefined]);
    expect(warnings.join()).toMatch(warning);
  });

  it('reads a type in full-width letters', async () => {
    expect((await read('name,rate,bits,type\nA,1,8,ｓｉｇｎｅｄ')).parameters[0]!.type).toBe('signed');
  });

  it('lets a float have 64 bits', async () => {
    expect((await read('name,rate,bits,type\nA,1,64,float')).warnings).toEqual([]);
  });
});

it.each([
  `# name   rate   bits\nfields:\n${lines(40, (at) => `  k${at}:\n    a: ${at}`)}`,
  `jobs:\n  - name: Sample rate\n${lines(40, (at) => `  - name: step ${at}\n    run: make ${at}`)}`,
  `---\n- [name, rate]\n- [A, 1]\n${lines(40, (at) => `--- # part ${at}\nLong key ${at}: x\n- item\n  more`)}`,
])('gives YAML one line, though a line of it looks like a header (%#)', async (yaml) => {
  expect((await read(yaml)).problems).toEqual([expect.stringMatching(/such as YAML/)]);
});
