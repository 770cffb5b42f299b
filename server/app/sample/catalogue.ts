import { entryOf } from '../../../shared/catalogue/changes.ts';
import type { CatalogueEntry } from '../../../shared/model/catalogue-entry.ts';
import type { MeaningCells } from '../../../shared/model/meaning/cells.ts';
import { SAMPLE_REQUESTS } from './lists.ts';

// The calibrations are invented, like the lists. The first pattern that fits a name holds.
const CALIBRATIONS: [RegExp, MeaningCells][] = [
  [/^ACC_/, { type: 'signed', scale: '0.00125', min: '-40', max: '40' }],
  [/^SG_/, { type: 'signed', scale: '0.2', min: '-6000', max: '6000' }],
  [/^RATE_/, { type: 'signed', scale: '0.01', min: '-300', max: '300' }],
  [/^(POS_|AOA|SIDESLIP)/, { type: 'signed', scale: '0.025', min: '-50', max: '50' }],
  [/^AIRSPEED/, { type: 'unsigned', scale: '0.01', min: '0', max: '600' }],
  [/^MACH/, { type: 'unsigned', scale: '0.0001', min: '0', max: '1' }],
  [/^ALT_/, { type: 'signed', scale: '0.01', min: '-2000', max: '60000' }],
  [/^FUEL_TOTAL/, { type: 'unsigned', table: '0=0; 20000=4100; 45000=11800; 65535=16400' }],
  [/_EGT$/, { type: 'unsigned', polynomial: '-20 + 0.26*x + 4e-6*x^2' }],
  [/^TEMP_|_T$|_TEMP$/, { type: 'unsigned', scale: '0.08', offset: '-70' }],
  [/_INLET_PT$/, { type: 'unsigned', scale: '0.0005', min: '0', max: '30' }],
  [/_ON_GROUND$/, { states: '0=AIR; 1=GROUND' }],
  [/_(ARMED|OPEN|ON)$/, { states: '0=NO; 1=YES' }],
];

/** An entry for each measurement that the teams first ask for. */
export function sampleEntries(): CatalogueEntry[] {
  const byName = new Map(SAMPLE_REQUESTS.flatMap(({ lines }) => lines).map((line) => [line.name, line]));
  return [...byName.values()].map((line) =>
    entryOf({ ...line, ...CALIBRATIONS.find(([pattern]) => pattern.test(line.name))?.[1] }),
  );
}
