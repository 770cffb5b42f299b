// What TMATS can say and a map cannot. None of it moves a sample, but an export of the map will lack it.
import type { Parameter } from '../../../model/parameter.ts';
import { LINE_CODES } from '../../../model/signal.ts';
import { quoted } from '../../list/problems.ts';
import type { Attributes } from './attributes.ts';
import type { Notes } from './notes.ts';

/** Each with the values that mean what a map assumes. */
const FORMAT_FEATURES: [code: string, feature: string, plain: string[]][] = [
  ['D1', 'line code', [...LINE_CODES]],
  ['D3', 'encryption', ['U']],
  ['D4', 'polarity', ['N']],
  ['D6', 'data direction', ['N']],
  ['D7', 'randomizing', ['N', 'Y']],
  ['TF', 'format type', ['ONE', 'TWO']],
  ['F2', 'bit order', ['M']],
  ['F3', 'word parity', ['NO']],
  ['CRC', 'CRC', ['N']],
  ['MF3', 'sync type', ['FPT']],
  ['SYNC5', 'fill bits', ['0']],
  ['AEF\\N', 'embedded formats', ['0']],
  ['ADM\\N', 'merged asynchronous data', ['0']],
  ['C7\\N', 'Chapter 7 segments', ['0']],
  ['FFI1', 'format changes', ['0']],
  ['MLC\\N', 'measurement list changes', ['0']],
  ['FSC\\N', 'format structure changes', ['0']],
  ['ALT\\N', 'tagged data', ['0']],
];

const differs = (attributes: Attributes | undefined, code: string, plain: string[]): boolean =>
  !plain.includes(attributes?.keyword(code) ?? plain[0]!);

export function noteFormatFeatures(format: Attributes, notes: Notes): void {
  for (const [code, feature, plain] of FORMAT_FEATURES) {
    if (!differs(format, code, plain)) continue;
    notes.add(
      "A map does not record the link's",
      `${feature} (${format.label(code)} is ${quoted(format.text(code)!)})`,
    );
  }
}

export function noteMeasurementFeatures({ name, bits }: Parameter, entry: Attributes, notes: Notes): void {
  const features: [boolean, string][] = [
    [differs(entry, 'MN1', ['NO', 'DE', 'D']), 'the parity'],
    [entry.keyword('MN3') === 'L', 'the least-significant-first bit order'],
  ];
  for (const [applies, feature] of features) {
    if (applies) notes.add(`A map does not record ${feature} of`, quoted(name));
  }
  const stated = entry.hint('MWL-1') ?? entry.hint('FMF1') ?? entry.hint('FSF1') ?? bits;
  if (stated !== bits) {
    notes.add(
      'The masks were believed where the file states another size',
      `${quoted(name)} (${bits} bits, not ${stated})`,
    );
  }
}
