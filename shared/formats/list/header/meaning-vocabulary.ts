import type { MeaningColumn } from '../reading.ts';
import { rateUnitOfHeading, wordsOf } from './headings.ts';

export interface MeaningHeading {
  field: MeaningColumn;
  /** Of two columns for one field, the higher rank wins. Below `SURE`, the values must bear the heading out. */
  rank: number;
}

export const SURE = 3;

const CAL = '(?:cal|calibration|conversion|conv|eu|eng|engineering|linear|physical|phys|value)';
const OF_VALUE = '(?:eu|eng|engineering|physical|phys|value|val|range|measurement|signal|expected|valid)';
const LOW = '(?:min|minimum)';
const HIGH = '(?:max|maximum)';

function phrases(field: MeaningColumn, rank: number, ...patterns: string[]): [MeaningHeading, RegExp] {
  return [{ field, rank }, new RegExp(`^(?:${patterns.join('|')})$`)];
}

/** Patterns match a heading in lower case with no accents, blanks or remark in brackets. */
const PHRASES = [
  phrases('format', 3, '(?:number|numeric|binary)(?:format|representation)|bfm|signedness'),
  phrases(
    'format',
    2,
    '(?:data|value|raw|word|number|parameter|signal)?(?:type|format|encoding|coding|representation)',
    '(?:is)?(?:un)?signed|sign|dtype|datentyp|typ|tipo|vorzeichen',
  ),
  phrases(
    'scale',
    5,
    `${CAL}?(?:scale|scaling)(?:factor)?|skalierung(?:sfaktor)?|facteur(?:d)?echelle|escala`,
  ),
  phrases(
    'scale',
    4,
    `${CAL}?(?:slope|multiplier)|${CAL}(?:factor|gain)|steigung|pente`,
    'lsb(?:value|weight|size|scale|resolution)|(?:value|weight)(?:of)?lsb|bitweight',
    '(?:eu|units?|value)(?:/|per)(?:bit|count|lsb)',
  ),
  phrases('scale', 2, 'factor|faktor|facteur|sf|lsb'),
  phrases('scale', 1.5, 'gain'),
  phrases('scale', 1, 'resolution|res|auflosung'),
  phrases(
    'offset',
    5,
    `(?:${CAL}|zero|scale|scaling)(?:offset|bias)|offset(?:value|eu)|addoffset|y?intercept`,
  ),
  phrases('offset', 4, 'offset'),
  phrases('offset', 2, 'bias|nullpunkt|decalage'),
  phrases('polynomial', 5, `${CAL}?(?:polynomial|polynom|polynome|poly)(?:coefficients|coeffs?|coefs?)?`),
  phrases('polynomial', 2, `${CAL}?(?:coefficients|coeffs|coefs)`),
  phrases('table', 4, `(?:${CAL}|lookup|interpolation)(?:table|pairs|points)|pairsets?|lut|kennlinie`),
  phrases('table', 2, 'table|pairs|lookup|breakpoints'),
  phrases(
    'states',
    5,
    '(?:named|discrete)?states|state(?:names|labels|table|map|definitions?|values)',
    'enum(?:s|erations?|erated)?(?:values|labels|states)?|zustande|etats',
  ),
  phrases(
    'states',
    2,
    'state|values|value(?:table|map|labels|descriptions?)|labels|choices|discretes|decode',
  ),
  phrases(
    'conversion',
    2,
    `${CAL}?(?:conversion|calibration|cal|equation|formula)|transferfunction|umrechnung`,
  ),
  phrases('min', 4, `${OF_VALUE}{0,2}${LOW}${OF_VALUE}{0,2}`),
  phrases('max', 4, `${OF_VALUE}{0,2}${HIGH}${OF_VALUE}{0,2}`),
  phrases('min', 2, `${OF_VALUE}?(?:low|lo|lower|lowest)(?:${OF_VALUE}|limit|bound)?|rangefrom`),
  phrases('max', 2, `${OF_VALUE}?(?:high|hi|upper|highest)(?:${OF_VALUE}|limit|bound)?|rangeto`),
  phrases(
    'range',
    3,
    `(?:${OF_VALUE}|measuring|data|operating)?range|min/?max|(?:mess|werte)bereich|plage|rango`,
  ),
  phrases('source', 5, '(?:data|signal|bus|measurement)?source|src|quelle|fuente'),
  phrases('source', 4, '(?:sensor|transducer)(?:id|name|model|type)?|capteur|busword'),
  phrases('source', 3, '(?:input|daq|adc)?(?:channel|chan)|kanal|voie'),
];

/** In a remark, these say that the column is not in engineering units: "Offset (bytes)", "Max (counts)". */
const NOT_ENGINEERING =
  /(?<![a-z/]|per )(?:raw|counts?|cts|dn|bits?|bytes?|octets?|words?|frames?|hex|db)\b/i;

/** A heading as the patterns take it. */
export function headingKey(text: string): string {
  return wordsOf(text.replace(/(?<=\S) ?[([].*$/, ''))
    .join('')
    .toLowerCase();
}

/**
 * What a column of this heading says about the values' meaning. These headings are looked for only once the
 * names, rates and sizes have their columns, so that none of them can change those.
 */
export function readMeaningHeading(text: string): MeaningHeading | undefined {
  const key = headingKey(text);
  const heading = PHRASES.find(([, pattern]) => pattern.test(key))?.[0];
  const remark = /[([](.*)$/.exec(text)?.[1];
  if (!heading || !remark || !['scale', 'offset', 'min', 'max', 'range'].includes(heading.field))
    return heading;
  return NOT_ENGINEERING.test(remark) || rateUnitOfHeading(remark) ? undefined : heading;
}

/** The columns of C1, C2 and so on, where `column` is that of C0. */
export function higherCoefficients(headings: string[], column: number): number[] {
  const stem = /^(c|a|k|co|coeff?|coefficient|poly|cal)0$/.exec(headingKey(headings[column] ?? ''))?.[1];
  if (!stem) return [];
  const keys = headings.map(headingKey);
  const columns: number[] = [];
  while (keys.includes(stem + (columns.length + 1))) columns.push(keys.indexOf(stem + (columns.length + 1)));
  return columns;
}
