import { InputError } from '../../model/input-error.ts';
import type { Conversion } from '../../model/meaning/conversion.ts';
import { meaningOf, type Meaning } from '../../model/meaning/meaning.ts';
import { FORMAT_WORDS, type NumberFormat } from '../../model/meaning/number-format.ts';
import type { Parameter } from '../../model/parameter.ts';
import { Names } from './names.ts';
import { inCommonFormat, MOST_EXACT_BITS } from './unsigned-form.ts';
import { element, textElement } from './xml.ts';

/** Those that not every decoder reads. XTCE's `BCD` has a byte for each digit. */
const RARE_ENCODINGS: Partial<Record<NumberFormat, string>> = {
  'ones-complement': 'onesComplement',
  'sign-magnitude': 'signMagnitude',
  bcd: 'packedBCD',
};
const MOST_LONG = 2n ** 63n - 1n;

function calibrator(conversion: Conversion | undefined): string {
  if (!conversion || conversion.kind === 'states') return '';
  if (conversion.kind === 'table') {
    const points = conversion.points.map(({ raw, value }) =>
      element('SplinePoint', { raw, calibrated: value }),
    );
    return element('DefaultCalibrator', {}, element('SplineCalibrator', { order: 1 }, points.join('')));
  }
  const terms = conversion.coefficients.map((coefficient, exponent) =>
    element('Term', { coefficient, exponent }),
  );
  return element('DefaultCalibrator', {}, element('PolynomialCalibrator', {}, ...terms));
}

function encodingOf({ format = 'unsigned', conversion }: Meaning, sizeInBits: number): string {
  if (format === 'float')
    return element('FloatDataEncoding', { sizeInBits, encoding: 'IEEE754_1985' }, calibrator(conversion));
  const encoding = RARE_ENCODINGS[format] ?? (format === 'signed' ? 'twosComplement' : 'unsigned');
  return element('IntegerDataEncoding', { sizeInBits, encoding }, calibrator(conversion));
}

/** An integer type's limits are whole, and fit a signed 64-bit number. */
function wholeLimit(limit: string | undefined, round: (value: number) => number): bigint | undefined {
  if (limit === undefined) return undefined;
  const whole = /^-?\d+$/.test(limit) ? BigInt(limit) : BigInt(round(Number(limit)));
  return whole <= MOST_LONG && whole >= -MOST_LONG ? whole : undefined;
}

function validRange(minInclusive?: string | bigint, maxInclusive?: string | bigint): string {
  return (minInclusive ?? maxInclusive) === undefined
    ? ''
    : element('ValidRange', { minInclusive, maxInclusive });
}

function typeElement(name: string, meaning: Meaning, bits: number, units: string | undefined): string {
  const { format = 'unsigned', conversion, range } = meaning;
  const content = element('UnitSet', {}, textElement('Unit', units)) + encodingOf(meaning, bits);
  if (conversion?.kind === 'states') {
    const states = conversion.states.map(({ value, label }) => element('Enumeration', { value, label }));
    return element(
      'EnumeratedParameterType',
      { name },
      content,
      element('EnumerationList', {}, states.join('')),
    );
  }
  if (conversion || format === 'float')
    return element(
      'FloatParameterType',
      { name, sizeInBits: conversion ? 64 : bits },
      content,
      validRange(range?.min, range?.max),
    );
  const signed = format !== 'unsigned' && format !== 'bcd';
  const limits = validRange(wholeLimit(range?.min, Math.ceil), wholeLimit(range?.max, Math.floor));
  return element('IntegerParameterType', { name, signed, sizeInBits: bits < 32 ? 32 : 64 }, content, limits);
}

/** The parameter types of a file. Parameters that are alike share one. */
export class TypeSet {
  readonly elements: string[] = [];
  readonly alterations: string[] = [];
  private readonly names = new Names();
  private readonly known = new Map<string, string>();

  unsigned(bits: number): string {
    return this.add(`U${bits}`, {}, bits, undefined);
  }

  of(parameter: Parameter, bits: number): string {
    const { name, units } = parameter;
    const { source, ...given } = meaningOf({ ...parameter, bits });
    const { format = 'unsigned', ...rest } = inCommonFormat(given, bits);
    if (format === 'unsigned' && !rest.conversion && !rest.range && !units) return this.unsigned(bits);
    if (
      rest.conversion?.kind === 'states' &&
      rest.conversion.states.some(({ value }) => BigInt(value) > MOST_LONG)
    )
      throw new InputError(`"${name}" has a state above ${MOST_LONG}, which XTCE cannot hold.`);
    if (RARE_ENCODINGS[format]) {
      this.alterations.push(
        `"${name}" is ${FORMAT_WORDS[format]}, written as ${RARE_ENCODINGS[format]}. That is valid XTCE, but space_packet_parser will refuse the file, and other decoders may.`,
      );
    } else if (given.format === 'offset-binary' && bits > MOST_EXACT_BITS) {
      this.alterations.push(
        `"${name}" is offset binary of ${bits} bits, so a decoder's conversion may lose its lowest bits.`,
      );
    }
    return this.add(`${name}_T`, { format, ...rest }, bits, units);
  }

  private add(wanted: string, meaning: Meaning, bits: number, units: string | undefined): string {
    const key = JSON.stringify([meaning, bits, units]);
    if (!this.known.has(key)) {
      const name = this.names.take(wanted)[0]!;
      this.known.set(key, name);
      this.elements.push(typeElement(name, meaning, bits, units));
    }
    return this.known.get(key)!;
  }
}
