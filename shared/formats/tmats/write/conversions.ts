import type { DataCycleMap } from '../../../model/map.ts';
import type { Conversion } from '../../../model/meaning/conversion.ts';
import { meaningOf, type Meaning } from '../../../model/meaning/meaning.ts';
import { exactValue } from '../../../model/rate.ts';
import { FORMAT_KEYWORDS, inPlainAscii, plainStates, TIME_KEYWORDS } from '../meaning-codes.ts';
import { tmatsText } from '../names.ts';
import { group, type Value } from './groups.ts';
import type { Written } from './measurements.ts';

type Values = Record<string, Value>;

/** A rate is a plain decimal, with neither fraction nor exponent. */
function decimal(rate: string): string {
  return rate.includes('/')
    ? exactValue(rate)
        .valueOf()
        .toFixed(12)
        .replace(/\.?0+$/, '')
    : rate;
}

function numbered<Item>(items: Item[], valuesOf: (item: Item) => Values): Values {
  const codes = items.flatMap((item, index) =>
    Object.entries(valuesOf(item)).map(([code, value]) => [`${code}-${index + 1}`, value] as const),
  );
  return Object.fromEntries(codes);
}

function conversionValues(conversion: Conversion | undefined): Values {
  if (!conversion) return { DCT: 'NON' };
  if (conversion.kind === 'polynomial') {
    const [CO, ...higher] = conversion.coefficients.map((number) => number.toUpperCase());
    return {
      DCT: 'COE',
      'CO\\N': higher.length,
      CO1: 'N',
      CO,
      ...numbered(higher, (number) => ({ CO: number })),
    };
  }
  if (conversion.kind === 'table') {
    const pairs = numbered(conversion.points, ({ raw, value }) => ({
      PS3: raw.toUpperCase(),
      PS4: value.toUpperCase(),
    }));
    return { DCT: 'PRS', 'PS\\N': conversion.points.length, PS1: 'N', ...pairs };
  }
  const states = numbered(conversion.states, ({ value, label }) => ({ DICC: value, DICP: label }));
  return { DCT: 'DIS', 'DIC\\N': conversion.states.length, 'DICI\\N': 0, ...states };
}

function meaningValues({ parameter, parts, role }: Written, { timeFormat }: DataCycleMap): Values {
  const PTM = role && TIME_KEYWORDS[role];
  if (PTM) return { BFM: timeFormat === 'bcd' && PTM !== 'M' ? 'BCD' : 'UNS', DCT: 'PTM', PTM };
  const meaning = inPlainAscii(meaningOf(parameter));
  // No part of a long sample has the number that the whole has.
  return measurementValues(parts.length > 1 ? { source: meaning.source } : meaning, parameter.bits);
}

/** The attributes of a C group that hold a meaning. */
export function measurementValues(meaning: Meaning, bits: number): Values {
  const { format = 'unsigned', range, conversion } = meaning;
  return {
    TRD1: meaning.source,
    MOT1: range?.max?.toUpperCase(),
    MOT2: range?.min?.toUpperCase(),
    BFM: FORMAT_KEYWORDS[format],
    FPF: format === 'float' ? `IEEE_${bits}` : undefined,
    ...conversionValues(conversion),
  };
}

export function conversionGroups(written: Written[], map: DataCycleMap): string[] {
  return written
    .flatMap((entry) => {
      const { description, units } = entry.parameter;
      const values = {
        MN1: description,
        MN3: units,
        MN4: 'PCM',
        SR: decimal(entry.actualRate),
        ...meaningValues(entry, map),
      };
      return entry.parts.map(({ name }) => ({ DCN: name, ...values }));
    })
    .flatMap((attributes, index) => group(`C-${index + 1}`, attributes));
}

export function conversionAlterations({ parameter, parts }: Written): string[] {
  const { name, units, description } = parameter;
  const { format = 'unsigned', conversion, range, source } = meaningOf(parameter);
  const labels = conversion?.kind === 'states' ? conversion.states : [];
  const plain = plainStates(labels);
  const texts = [
    ...Object.entries({ units, description, source }).map(([field, text = '']) => ({
      field,
      given: text,
      written: tmatsText(text),
    })),
    ...labels.map(({ value, label }, at) => ({
      field: `state ${value}`,
      given: label,
      written: plain[at]!.label,
    })),
  ];
  const lost = parts.length > 1 && (format !== 'unsigned' || conversion || range);
  return [
    ...texts
      .filter(({ given, written }) => written !== given.trim())
      .map(
        ({ field, written }) => `The ${field} of "${name}" will read "${written}" in TMATS's plain ASCII.`,
      ),
    ...(lost ? [`The parts of "${name}" are written as unsigned, with no conversion or range.`] : []),
  ];
}
