import { expect, test } from 'vitest';
import { readList } from '../../../../shared/formats/list/read-list.ts';
import { writeList } from '../../../../shared/formats/list/write-list.ts';
import { parseParameters } from '../../../../shared/model/validation/parameters.ts';

const read = (text: string) => readList(new TextEncoder().encode(text));

test.each([
  ['Safety of Flight', 'safety'],
  ['S.O.F.', 'safety'],
  ['1 - Safety of flight (SOF)', 'safety'],
  ['MANDATORY', undefined],
  ['must-have', undefined],
  ['', undefined],
  ['Highly desirable', 'desired'],
  ['erwünscht', 'desired'],
  ['Nice to have', 'optional'],
])('reads the priority "%s"', async (word, priority) => {
  const { parameters, warnings } = await read(`name,rate,bits,Prio\nA,10,16,${word}\nB,1,8,optional\n`);
  expect([parameters[0]!.priority, warnings]).toEqual([priority, []]);
});

test.each(['1', 'high', 'critical', 'not safety', 'required/desired'])(
  'does not guess at "%s"',
  async (word) => {
    const { parameters, warnings } = await read(`name,rate,bits,priority\nA,10,16,${word}\n`);
    expect(parameters).toEqual([{ name: 'A', rate: '10', bits: 16 }]);
    expect(warnings).toMatchObject([
      { row: 2, column: 3, message: expect.stringContaining(`"${word}" is not understood`) },
    ]);
  },
);

test.each([
  ['rate_hz,min_rate_hz', '100,25', { rate: '100', minRate: '25' }],
  ['Minimum rate,Desired rate', '25,100', { rate: '100', minRate: '25' }],
  ['Rate (kHz),Lowest acceptable rate', '1,0.5', { rate: '1000', minRate: '500' }],
  ['Rate (kHz),Min. rate (Hz)', '1,50', { rate: '1000', minRate: '50' }],
  ['Period (ms),Min rate', '10,50', { rate: '100', minRate: '50' }],
  ['rate,min rate', '100,100', { rate: '100' }],
  ['Min rate', '25', { rate: '25' }],
])('reads the rates under %s', async (headings, cells, need) => {
  const { parameters, warnings } = await read(`name,bits,${headings}\nA,16,${cells}\n`);
  expect([parameters, warnings]).toEqual([[{ name: 'A', bits: 16, ...need }], []]);
});

test.each(['200', 'slow', '0'])('warns of the lowest rate "%s", and needs the full one', async (cell) => {
  const { parameters, warnings } = await read(`name,rate,bits,min rate\nA,100,16,${cell}\n`);
  expect(parameters).toEqual([{ name: 'A', rate: '100', bits: 16 }]);
  expect(warnings[0]!.message).toMatch(/^the lowest rate is not used/);
});

test('a name that is there twice takes the stronger need, and the list reads back', async () => {
  const { parameters } = await read(
    'name,rate,bits,priority,min rate\nA,100,16,optional,10\nA,50,16,,20\nB,8,8,desired,2\nB,4,8,optional,\n',
  );
  const written = writeList(parameters);
  expect(written).toBe('name,rate_hz,bits,priority,min_rate_hz\nA,100,16,required,20\nB,8,8,desired,4\n');
  expect((await read(written)).parameters).toEqual(parameters);
});

test('defaults are not stored, and a lowest rate above the rate is refused', () => {
  const line = { name: 'A', rate: '10', bits: 8 };
  expect(parseParameters([{ ...line, priority: 'required', minRate: 10 }])).toEqual([line]);
  expect(() => parseParameters([{ ...line, minRate: 20 }])).toThrow(
    'minRate must be at most the rate, 10 Hz',
  );
  expect(() => parseParameters([{ ...line, priority: 'high' }])).toThrow('priority must be "safety"');
});
