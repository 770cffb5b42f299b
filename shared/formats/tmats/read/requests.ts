import type { FormatClass } from '../../../model/irig.ts';
import type { Marks } from '../../../model/map.ts';
import {
  isMeaningField,
  MEANING_COLUMNS,
  meaningCells,
  type MeaningCells,
} from '../../../model/meaning/cells.ts';
import type { Parameter } from '../../../model/parameter.ts';
import { parseRate } from '../../../model/rate.ts';
import { MAX_NAME_LENGTH } from '../../../model/validation/limits.ts';
import { marksOf } from '../../provenance/marks.ts';
import { decodeText, VENDOR_CODE } from '../own-attributes.ts';
import { Attributes } from './attributes.ts';
import type { LinkFrame } from './frame.ts';
import { soundFragments, type LeftOut } from './locations.ts';

/** What was asked for, as one of our own exports records it beside a measurement. */
export interface Request extends Partial<Omit<Parameter, 'bits'>> {
  /** Its place in the map's list. */
  order: number;
  meaning: MeaningCells;
  /** The measurements that hold the rest of a sample too long for one. */
  furtherParts: string[];
}

export interface Requests {
  /** By the measurement's name in the file. */
  byMeasurement: Map<string, Request>;
  formatClass?: FormatClass;
  /** IRIG word numbers. */
  reservedWords: number[];
  marks: Marks;
  taken: LeftOut[];
  fillWord?: string;
  /** The measurement that counts major frames. */
  counter?: string;
}

const code = (name: string): string => `${VENDOR_CODE}\\${name}`;
export const OWN_LINK_CODE = code('DLN');

export function readName(encoded: string | undefined): string | undefined {
  const name = decodeText(encoded);
  return name?.trim() && name.length <= MAX_NAME_LENGTH && !/\p{Cc}/u.test(name) ? name : undefined;
}

export function readCells(encoded: string | undefined): MeaningCells {
  try {
    const cells = Object.entries(meaningCells(JSON.parse(decodeText(encoded) ?? '{}') as MeaningCells));
    const fit = cells.every(
      ([field, cell]: [string, string]) =>
        isMeaningField(field) && cell.length <= MEANING_COLUMNS[field].longest,
    );
    return fit ? Object.fromEntries(cells) : {};
  } catch {
    return {};
  }
}

function readRequest(entry: Attributes, order: number): Request {
  const rate = parseRate(entry.text(code('RATE')) ?? '');
  return {
    order,
    name: readName(entry.text(code('NAME'))),
    rate: rate.ok ? rate.rate : undefined,
    kind: (['sampled', 'stream'] as const).find((kind) => kind.toUpperCase() === entry.keyword(code('KIND'))),
    group: readName(entry.text(code('GROUP'))),
    exact: entry.text(code('EXACT')) ? entry.keyword(code('EXACT')) === 'T' : undefined,
    units: decodeText(entry.text(code('UNITS'))),
    description: decodeText(entry.text(code('ABOUT'))),
    meaning: readCells(entry.text(code('MEANING'))),
    furtherParts: entry.itemsWith(code('PART')).map((part) => part.text(code('PART'))!),
  };
}

/** Its places have the attributes of a D group's, after our vendor code. */
function readTaken(entry: Attributes, frame: LinkFrame): LeftOut {
  const plain = new Attributes(entry.group);
  for (const [name, value] of entry.values) plain.values.set(name.slice(code('').length), value);
  return { name: readName(entry.text(code('TAKEN'))) ?? 'Unnamed', fragments: soundFragments(plain, frame) };
}

/** Reads our own V group for a link. Another tool's file has none. */
export function readRequests(vendor: Attributes | undefined, frame: LinkFrame): Requests | undefined {
  if (!vendor) return undefined;
  const entries = vendor.itemsWith(code('MN'));
  const texts = (name: string): string[] =>
    vendor.itemsWith(code(name)).flatMap((item) => decodeText(item.text(code(name))) ?? []);
  return {
    byMeasurement: new Map(
      entries.map((entry, order) => [entry.text(code('MN'))!, readRequest(entry, order)]),
    ),
    formatClass: ([1, 2] as const).find((formatClass) => formatClass === vendor.hint(code('CLASS'))),
    reservedWords: vendor.itemsWith(code('RESERVED')).flatMap((word) => word.hint(code('RESERVED')) ?? []),
    fillWord: /^[\dA-F]{1,8}$/.exec(vendor.keyword(code('FILL')) ?? '')?.[0],
    counter: vendor.text(code('COUNTER')),
    taken: vendor.itemsWith(code('TAKEN')).map((entry) => readTaken(entry, frame)),
    marks: marksOf(vendor.keyword(code('DRAFT')) === 'T', texts('WARNING'), texts('DEPARTURE')),
  };
}
