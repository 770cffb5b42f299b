import { chooseLink } from '../../../../shared/formats/tmats/link.ts';
import { readTmats } from '../../../../shared/formats/tmats/read-tmats.ts';

type Attributes = Record<string, string | number | undefined>;

export function group(name: string, attributes: Attributes, indexes = ''): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return given.map(([code, value]) => `${name}\\${code}${indexes}:${value};\r\n`).join('');
}

/** Ten word times of 16 bits, so data words 1 to 8; four minor frames; 100 of them a second; the ID in word 1. */
export function format(changes: Attributes = {}, name = 'P-1'): string {
  return group(name, {
    DLN: 'MAIN',
    D2: 16000,
    F1: 16,
    'MF\\N': 4,
    MF1: 9,
    MF2: 160,
    MF4: 32,
    MF5: '11111110011010110010100001000000',
    'ISF\\N': 1,
    'IDC1-1': 1,
    'IDC3-1': 15,
    'IDC4-1': 2,
    ...changes,
  });
}

/** A measurement with a list of fragments for each location. A fragment is in every minor frame unless it says otherwise. */
export function measurement(n: number, name: string, ...locations: (Attributes | Attributes[])[]): string {
  const fragments = locations.flatMap((location, m) =>
    [location]
      .flat()
      .map((fragment, e) => group('D-1', { FP: 1, FI: 1, ...fragment }, `-1-${n}-${m + 1}-${e + 1}`)),
  );
  return group('D-1', { MN: name }, `-1-${n}`) + fragments.join('');
}

export function tmats(measurements: string, changes: Attributes = {}): string {
  return `G\\106:17;\r\n${format(changes)}D-1\\DLN:MAIN;\r\n${measurements}`;
}

/** The only link of a file, with all notes as one text and each parameter as "name rate bits". */
export function read(file: string | Uint8Array, name?: string) {
  const reading = readTmats(typeof file === 'string' ? Buffer.from(file) : file);
  const link = chooseLink(reading, name);
  return {
    ...link,
    notes: [...reading.notes, ...link.notes].join('\n'),
    list: link.parameters.map(({ name, rate, bits }) => `${name} ${rate} ${bits}`),
    places: link.map?.placements.map((at) => [
      at.word,
      at.bitOffset,
      at.frame,
      at.wordInterval,
      at.frameInterval,
    ]),
  };
}
