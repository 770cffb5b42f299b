import { expect, test } from 'vitest';
import { exportMap } from '../../../../shared/formats/export/export-map.ts';
import { checkRecording } from '../../../../shared/recording/check-recording.ts';
import { mapOfLines, type Line } from './measurements.ts';

/** The export's warnings on ranges, and what a check of the recording finds in a whole turn of the values. */
async function recorded(line: Omit<Line, 'name'>) {
  const map = mapOfLines([{ name: 'A', ...line }]);
  const file = await exportMap(map, 'ch10', { majorFrames: 1024 });
  const { measurements } = (await checkRecording(file.bytes)).channels[0]!;
  const onRanges = (alterations: string[]) => alterations.filter((text) => text.includes('its range'));
  expect(onRanges((await exportMap(map, 'pcm', { majorFrames: 1 })).alterations)).toEqual(
    onRanges(file.alterations),
  );
  return { ...measurements.find(({ name }) => name === 'A')!, warnings: onRanges(file.alterations) };
}

test.each([
  [{ bits: 8, table: '0=0; 100=1000; 200=0', min: '500' }, 500, 1000],
  [{ bits: 8, table: '0=0; 100=1000; 200=0', max: '50' }, 0, 50],
  [{ bits: 8, type: 'signed', polynomial: '0 + 0*x + 1*x^2', max: '100' }, 0, 100],
  [{ bits: 8, polynomial: '0 + 0*x + 0*x^2 + 1*x^3', min: '8', max: '1000' }, 8, 1000],
  [{ bits: 2, states: '0=OFF; 1=LOW; 2=HIGH; 3=BAD', max: '2' }, 0, 2],
])('test values fill as much of the range as they can: %j', async (line, lowest, highest) => {
  expect(await recorded(line)).toMatchObject({ lowest, highest, remarks: [], warnings: [] });
});

test('a float stays in the range of its curve, however far from 0', async () => {
  const line = { bits: 32, type: 'float', polynomial: '0 + 0*x + 1*x^2', min: '1e8', max: '4e8' };
  expect(await recorded(line)).toMatchObject({ remarks: [], warnings: [] });
});

test.each([
  { bits: 8, min: '300', max: '400' },
  { bits: 8, scale: '10', min: '1', max: '9' },
  { bits: 8, table: '0=0; 200=10', min: '11' },
  { bits: 8, type: 'signed', polynomial: '0 + 0*x + 1*x^2', max: '-1' },
  { bits: 2, states: '0=OFF; 1=ON', min: '2' },
  { bits: 32, type: 'float', min: '1e39' },
])('a range that no raw value reaches gets a warning: %j', async (line) => {
  const { remarks, warnings } = await recorded(line);
  expect(remarks.join()).toContain('Leaves its range');
  expect(warnings).toEqual([expect.stringContaining('"A" has test values outside its range')]);
});
