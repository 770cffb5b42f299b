import { expect, test } from 'vitest';
import { NearestNames } from '../../../shared/catalogue/nearest-names.ts';

const gauges = Array.from({ length: 3000 }, (_, at) => `WING_STRAIN_${at}`);
const names = new NearestNames([
  ...gauges,
  'OIL_TEMP',
  'OIL_PRESS',
  'ACC_X',
  'ACC_Y',
  'MACH',
  'NZ',
  'RUDDER_POSITION',
]);

test.each([
  ['acc-x', 'ACC_X'],
  ['MAHC', 'MACH'],
  ['TEMP_OIL', 'OIL_TEMP'],
  ['OILPRES', 'OIL_PRESS'],
  ['RUDDER', 'RUDDER_POSITION'],
  ['WNG_STRAIN_2871', 'WING_STRAIN_2871'],
])('%s is nearest to %s', (typed, meant) => expect(names.to(typed)[0]).toBe(meant));

test('nothing is offered for a name that is like none', () => {
  expect(['CABIN_NOISE', 'Q', '', '---'].flatMap((name) => names.to(name))).toEqual([]);
});
