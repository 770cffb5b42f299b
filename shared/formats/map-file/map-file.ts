import { z } from 'zod';
import { InputError } from '../../model/input-error.ts';
import {
  MAP_FORMAT_VERSION,
  OVERHEAD_ROLES,
  TIME_FORMATS,
  type DataCycleMap,
  type Place,
} from '../../model/map.ts';
import {
  entryLabel,
  flag,
  formatClass,
  listOf,
  mustBe,
  numberWithin,
  parseWith,
  text,
  wholeNumber,
  type Path,
} from '../../model/validation/fields.ts';
import { parameterList, parameterName, placeInParameters } from '../../model/validation/parameters.ts';
import { fillWord, lineCode } from '../../model/validation/signal.ts';
import { LONGEST_NOTICE, MOST_NOTICES } from '../provenance/marks.ts';

/** Far past any legal frame. A figure that is merely illegal is left to the verifier, which can say why. */
const LARGEST_FIGURE = 1_000_000;
/** One for each word of the largest legal major frame. */
const MAX_PLACEMENTS = 8192 * 256;

const position = wholeNumber(0, LARGEST_FIGURE);
const size = wholeNumber(1, LARGEST_FIGURE);

const notices = listOf(text(LONGEST_NOTICE), MOST_NOTICES);

const place = {
  bits: size,
  word: position,
  bitOffset: position,
  frame: position,
  wordInterval: size,
  frameInterval: size,
} satisfies Record<keyof Place, z.ZodType>;

const placement = z.object({ name: parameterName, ...place }, mustBe('an object'));

const takenWords = z.object(
  { name: parameterName, places: listOf(z.object(place, mustBe('an object')), MAX_PLACEMENTS) },
  mustBe('an object'),
);

const overheadWord = z.object(
  { role: z.enum(OVERHEAD_ROLES, mustBe(OVERHEAD_ROLES.join(' or '))), ...place },
  mustBe('an object'),
);

const frameIdCounter = z.object(
  {
    bitOffset: position,
    bits: size,
    firstValue: wholeNumber(0, Number.MAX_SAFE_INTEGER),
    firstFrame: position,
    direction: z.enum(['up', 'down'], mustBe('up or down')),
  },
  mustBe('an object'),
);

// Unknown fields are dropped, so a file may carry more than this release knows and nothing unchecked is stored.
const mapFile: z.ZodType<DataCycleMap> = z.object({
  formatVersion: z.literal(MAP_FORMAT_VERSION, mustBe(String(MAP_FORMAT_VERSION))),
  method: z
    .enum(['best', 'dac', 'ilp', 'edited', 'imported'], mustBe('best, dac, ilp, edited or imported'))
    .default('edited'),
  wordBits: size,
  bitRate: numberWithin(1, Number.MAX_SAFE_INTEGER),
  minorFrameWords: size,
  minorFrames: size,
  syncWords: size,
  frameIdWord: position.nullable(),
  efficiency: numberWithin(0, LARGEST_FIGURE).default(0),
  lowerBound: numberWithin(0, Number.MAX_SAFE_INTEGER).default(0),
  optimal: flag.default(false),
  formatClass: formatClass.optional(),
  syncPattern: text(1024)
    .regex(/^[01]+$/, mustBe('0s and 1s'))
    .optional(),
  lineCode: lineCode.optional(),
  randomized: flag.optional(),
  fillWord: fillWord.optional(),
  frameIdCounter: frameIdCounter.optional(),
  draft: flag.optional(),
  warnings: notices.optional(),
  departures: notices.optional(),
  reservedWords: listOf(position, 8192).optional(),
  takenWords: listOf(takenWords, MAX_PLACEMENTS).optional(),
  overheadWords: listOf(overheadWord, OVERHEAD_ROLES.length).optional(),
  timeFormat: z.enum(TIME_FORMATS, mustBe('binary or bcd')).optional(),
  placements: listOf(placement, MAX_PLACEMENTS),
  parameters: parameterList.optional(),
} satisfies Record<keyof DataCycleMap, z.ZodType>);

function placeInMap(map: Record<string, unknown>, [field, ...rest]: Path): string {
  const [index, placementField] = rest;
  if (field === 'parameters') return placeInParameters(map.parameters, rest);
  if (field !== 'placements') return `The map's ${[field, ...rest].join('.')}`;
  if (typeof index !== 'number') return `The map's ${String(field)}`;
  const label = `Placement ${entryLabel(map.placements, index)}`;
  return placementField === undefined ? label : `${label}: ${String(placementField)}`;
}

/** Checks that a value has the form of a map. Whether the map is right is the verifier's question. */
export function parseMap(value: unknown): DataCycleMap {
  if (typeof value !== 'object' || value === null || !('formatVersion' in value)) {
    throw new InputError('This is not a map file: it has no formatVersion.');
  }
  if (typeof value.formatVersion === 'number' && value.formatVersion > MAP_FORMAT_VERSION) {
    throw new InputError(
      `This map file has format version ${value.formatVersion}, from a newer Cyclemap. ` +
        `This release reads version ${MAP_FORMAT_VERSION}; upgrade to open it.`,
    );
  }
  return parseWith(mapFile, value, (path) => placeInMap(value, path));
}

export function readMapFile(fileText: string): DataCycleMap {
  let value: unknown;
  try {
    value = JSON.parse(fileText.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new InputError(
      `This is not a map file: it is not valid JSON (${syntaxCause(error as Error, fileText)}).`,
    );
  }
  return parseMap(value);
}

/** The engine's own words on one line, with a line number in place of a count of characters. */
function syntaxCause({ message }: Error, fileText: string): string {
  const lineOf = (position: string): number => fileText.slice(0, Number(position)).split('\n').length;
  return message
    .replace(/\s+/g, ' ')
    .replace(/at position (\d+).*/, (_, position: string) => `on line ${lineOf(position)}`);
}

/** One line for each placement and parameter, so that two map files compare well as text. */
export function writeMapFile(map: DataCycleMap): string {
  const { placements, parameters, ...header } = map;
  const fields = Object.entries<unknown>({ ...header, placements, parameters })
    .filter(([, value]) => value !== undefined)
    .map(([field, value]) => `  ${JSON.stringify(field)}: ${fieldText(value)}`);
  return `{\n${fields.join(',\n')}\n}\n`;
}

function fieldText(value: unknown): string {
  if (!Array.isArray(value) || typeof value[0] !== 'object') return JSON.stringify(value);
  return `[\n${value.map((entry) => `    ${JSON.stringify(entry)}`).join(',\n')}\n  ]`;
}
