import { GraphQLScalarType } from 'graphql';
import { LINE_FIELDS } from '../../../shared/merge/line-difference.ts';

export { GraphQLDate as DateScalar, GraphQLDateTime as DateTime } from 'graphql-scalars';

/**
 * A JSON document with a name. A list of 50,000 lines would take seconds as GraphQL objects, and these are the
 * very values that the core takes and gives. Services check the ones that arrive as arguments.
 */
function documentScalar(name: string, description: string): GraphQLScalarType {
  return new GraphQLScalarType({ name, description });
}

const OPTIONAL_CELLS = LINE_FIELDS.filter((field) => !['name', 'rate', 'bits'].includes(field));
const PARAMETER = `\`{name, rate, bits, ${OPTIONAL_CELLS.join('?, ')}?}\``;

export const JsonScalar = documentScalar('JSON', 'Any JSON value.');

export const ParametersScalar = documentScalar(
  'Parameters',
  `A JSON array of ${PARAMETER}. A rate is exact text in hertz: "12.5" or "1/60". A kind is "sampled" or "stream".`,
);

export const DraftLinesScalar = documentScalar(
  'DraftLines',
  `A JSON array of ${PARAMETER}, as typed. A cell may be missing or hold any text until the request is submitted.`,
);

export const ChangedLinesScalar = documentScalar(
  'ChangedLines',
  'A JSON array of `{before, after}`, each a line as in Parameters.',
);

export const MergedParametersScalar = documentScalar(
  'MergedParameters',
  'As Parameters, each also with `askedBy: [{requestId, customerId, rate, name?}]`.',
);

export const LineStandingsScalar = documentScalar(
  'LineStandings',
  'As Parameters, each also with `status` ("carried", "changed" or "excluded"), `changes: [{message, reason}]` ' +
    'and `flights: [{mapId, name, rate, placements, differences?}]`, one for each approved version that carries it. ' +
    '`verdict` is the worst of them: "flies-as-asked", "flies-otherwise", "does-not-fly" or "not-planned". ' +
    'A map that the line is left out of does not count while another is to carry it.',
);

export const PlacementsScalar = documentScalar(
  'Placements',
  'A JSON array of `{name, bits, word, bitOffset, frame, wordInterval, frameInterval}`, as in the map file.',
);

export const PinsScalar = documentScalar(
  'Pins',
  'A JSON array of `{name, word, frame?, bitOffset?}` in IRIG numbering, as in SolveOptions.',
);

export const DataCycleMapScalar = documentScalar('DataCycleMap', 'A map file, as a JSON object.');

export const SolveOptionsScalar = documentScalar(
  'SolveOptions',
  'A JSON object with `method` ("best", "dac" or "ilp"), `wordBits`, `formatClass` (1 or 2), `pack` and ' +
    '`timeLimitSeconds`, and any of `syncBits`, `bitRates`, `maxBitRate`, `minorFrameRate`, `minorFrameWords`, ' +
    '`minorFrames`, `maxMajorFrameSeconds`, `frameIdWord`, `sparePercent`, `reservedWords`, `clock`, ' +
    '`bitRateStep`, `powerOfTwo` ("depth" or "rates"), `wholeSecond`, `maxMinorFrameBits`, `noFrameId`, ' +
    '`timeWords` ("binary", "bcd" or "none"), `timeWordsRate`, `majorFrameCounter`, `syncPattern` (hex, or 0s and ' +
    '1s), `lineCode`, `randomize`, `fillWord` (hex), `modulation` ("pcm-fm", "soqpsk" or "artm-cpm"), ' +
    '`widthMeasure` ("power" or "spacing"), `widthFactor`, `maxWidthMhz` and ' +
    '`pins: [{name, word, frame?, bitOffset?}]`. Positions are in IRIG numbering.',
);

export const OptionOverridesScalar = documentScalar(
  'OptionOverrides',
  'Some of the members of SolveOptions. One that is absent is inherited; null removes an inherited one.',
);
