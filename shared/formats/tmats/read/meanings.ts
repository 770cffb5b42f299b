import { canonicalCells } from '../../../model/meaning/canonical.ts';
import {
  MEANING_COLUMNS,
  MEANING_FIELDS,
  meaningCells,
  type MeaningCells,
} from '../../../model/meaning/cells.ts';
import { meaningChanges } from '../../../model/meaning/compare.ts';
import type { Conversion } from '../../../model/meaning/conversion.ts';
import { parseNumber, parseWhole, type Decimal } from '../../../model/meaning/decimal.ts';
import {
  cellsOfMeaning,
  meaningFaults,
  meaningOf,
  usableCells,
  type Meaning,
} from '../../../model/meaning/meaning.ts';
import { NUMBER_FORMATS, type NumberFormat } from '../../../model/meaning/number-format.ts';
import { HIGHEST_ORDER } from '../../../model/meaning/polynomial.ts';
import { cutText } from '../../../model/text.ts';
import { quoted } from '../../list/problems.ts';
import { FORMAT_KEYWORDS, inPlainAscii } from '../meaning-codes.ts';
import type { Attributes } from './attributes.ts';
import { attempt, Unreadable, type Notes } from './notes.ts';

/** Notes a doubt about the measurement that is being read. */
type Doubt = (sentence: string) => void;

function refuse(group: Attributes, code: string): never {
  const text = group.text(code);
  throw new Unreadable(`${group.label(code)} is ${text === undefined ? 'missing' : quoted(text)}`);
}

function numberAt(group: Attributes, code: string): Decimal {
  return parseNumber(group.text(code) ?? '')?.value ?? refuse(group, code);
}

function readFormat(group: Attributes, bits: number, doubt: Doubt): NumberFormat | undefined {
  const keyword = group.keyword('BFM');
  if (!keyword) return undefined;
  if (keyword === 'INT')
    doubt("TMATS does not say whether INT has a sign, and these were read as two's complement");
  const format = NUMBER_FORMATS.find((known) => FORMAT_KEYWORDS[known] === keyword.replace('INT', 'TWO'));
  if (!format || meaningFaults({ type: format, bits }).length > 0) refuse(group, 'BFM');
  if (format !== 'float') return format;
  const kind = group.keyword('FPF');
  if (!kind) doubt('With no kind of float, FPF, these were read as IEEE');
  return !kind || kind.replace(/[_ -]/, '') === `IEEE${bits}` ? format : refuse(group, 'FPF');
}

/** The numbered items of a table or of states, which must be as many as the group says. */
function entries(group: Attributes, count: string, codes: string[]): Attributes[] {
  const items = group.items().filter((item) => codes.some((code) => item.text(code)));
  return items.length > 0 && (group.hint(count) ?? items.length) === items.length
    ? items
    : refuse(group, count);
}

function readPolynomial(group: Attributes, doubt: Doubt): Conversion {
  const given = group.itemsWith('CO').length - Number(group.text('CO-0') !== undefined);
  const order = group.hint('CO\\N') ?? given;
  if (order > HIGHEST_ORDER || order === 0) refuse(group, 'CO\\N');
  const higher = Array.from({ length: order }, (_, index) => `CO-${index + 1}`);
  if (higher.filter((code) => group.text(code)).length !== given) refuse(group, 'CO\\N');
  if (!group.text(higher.at(-1)!)) refuse(group, higher.at(-1)!);
  const codes = [group.text('CO') ? 'CO' : 'CO-0', ...higher];
  if (!codes.every((code) => group.text(code)))
    doubt('Coefficients that the file leaves out were read as 0 in');
  return {
    kind: 'polynomial',
    coefficients: codes.map((code) => (group.text(code) ? numberAt(group, code) : '0')),
  };
}

function readConversion(group: Attributes, doubt: Doubt): Conversion | undefined {
  switch (group.keyword('DCT') ?? 'NON') {
    case 'NON':
    case 'PTM':
      return undefined;
    case 'COE':
      return readPolynomial(group, doubt);
    case 'PRS': {
      if (group.keyword('PS1') === 'Y')
        doubt('These ask for a curve fitted to their pairs, which were read as a table');
      const points = entries(group, 'PS\\N', ['PS3', 'PS4']).map((pair) => ({
        raw: numberAt(pair, 'PS3'),
        value: numberAt(pair, 'PS4'),
      }));
      return { kind: 'table', points };
    }
    case 'DIS': {
      const states = entries(group, 'DIC\\N', ['DICC', 'DICP']).map((state) => ({
        value: String(parseWhole(state.text('DICC') ?? '') ?? refuse(state, 'DICC')),
        label: state.text('DICP') ?? refuse(state, 'DICP'),
      }));
      return { kind: 'states', states };
    }
    default:
      return refuse(group, 'DCT');
  }
}

function statedCells(group: Attributes, name: string, bits: number, notes: Notes): MeaningCells {
  const doubt: Doubt = (sentence) => notes.add(sentence, quoted(name));
  const part = <Value>(words: string, read: () => Value): Value | undefined => {
    const value = attempt(read);
    if (!(value instanceof Unreadable)) return value;
    notes.add(`A map does not record the ${words} of`, `${quoted(name)} (${value.message})`);
    return undefined;
  };
  const limit = (code: string): Decimal | undefined => (group.text(code) ? numberAt(group, code) : undefined);
  // A conversion of bits that are read in the wrong format would give wrong values that look right.
  const number = part('number format, or any conversion,', () => ({
    format: readFormat(group, bits, doubt),
  }));
  const meaning: Meaning = {
    ...number,
    conversion: number && part('conversion', () => readConversion(group, doubt)),
    range: part('range', () => ({ min: limit('MOT2'), max: limit('MOT1') })),
    source: cutText(group.text('TRD1') ?? '', MEANING_COLUMNS.source.longest),
  };
  const given = cellsOfMeaning(meaning);
  const fields = MEANING_FIELDS.filter(
    (field) => (given[field]?.length ?? 0) <= MEANING_COLUMNS[field].longest,
  );
  if (fields.length < MEANING_FIELDS.length) doubt('These have a conversion that is too long to record');
  const cells = meaningCells(given, fields);
  for (const { message } of meaningFaults({ ...cells, bits })) notes.add(`${quoted(name)}: ${message}`);
  return canonicalCells(usableCells({ ...cells, bits }), bits);
}

/** A measurement's meaning. The cells that our export recorded hold only while the standard attributes agree. */
export function readMeaning(
  group: Attributes | undefined,
  { name, bits, inParts }: { name: string; bits: number; inParts: boolean },
  recorded: MeaningCells | undefined,
  notes: Notes,
): MeaningCells {
  const stated = group ? statedCells(group, name, bits, notes) : {};
  if (!recorded) return stated;
  const written = cellsOfMeaning(inPlainAscii(meaningOf({ ...recorded, bits })));
  const holds = inParts || meaningChanges({ ...written, bits }, { ...stated, bits }).length === 0;
  return holds ? canonicalCells(recorded, bits) : stated;
}
