// A decoder that knows only the XTCE, and imports nothing from the project. It is as strict as the stricter of the
// open ones: it takes entries in order, and refuses a name that a frame has twice unless that is fill.
import { DomUtils, parseDocument } from 'htmlparser2';
import { bitsOf } from '../export/decommutator.ts';
import { interpolate, NUMBERS } from '../export/tmats-values.ts';

const all = (tag: string, within) => DomUtils.getElementsByTagName(tag, within);
const one = (tag: string, within) => all(tag, within)[0];
const ENCODINGS = {
  unsigned: 'UNS',
  twosComplement: 'TWO',
  onesComplement: 'ONE',
  signMagnitude: 'SIG',
  packedBCD: 'BCD',
  IEEE754_1985: 'FPT',
};

function byName(elements) {
  const named = new Map<string, (typeof elements)[number]>(
    elements.map((element) => [element.attribs.name, element]),
  );
  if (named.size < elements.length) throw new Error('A name is given twice');
  if ([...named.keys()].some((name) => /[./:[\] ]/.test(name))) throw new Error('A name is not legal');
  return named;
}

function readerOf(type) {
  const { sizeInBits, encoding } = (one('IntegerDataEncoding', type) ?? one('FloatDataEncoding', type))!
    .attribs;
  const terms = all('Term', type).map(({ attribs }) => [
    Number(attribs.coefficient),
    Number(attribs.exponent),
  ]);
  const points = all('SplinePoint', type).map(({ attribs }) => [
    Number(attribs.raw),
    Number(attribs.calibrated),
  ]);
  const labels = new Map(
    all('Enumeration', type).map(({ attribs }) => [Number(attribs.value), attribs.label!]),
  );
  const valueOf = (bits: string) => {
    const raw = NUMBERS[ENCODINGS[encoding!]]!(bits);
    if (labels.size > 0) return labels.get(raw)!;
    if (points.length > 0) return interpolate(points, raw);
    return terms.length > 0 ? terms.reduce((sum, [factor, power]) => sum + factor! * raw ** power!, 0) : raw;
  };
  return { size: Number(sizeInBits), valueOf };
}

export interface Sample {
  name: string;
  bits: string;
  value: number | string;
}

/** Every sample but fill, in the order sent. */
export function decodeByXtce(xtce: string, stream: Uint8Array): Sample[] {
  const root = parseDocument(xtce, { xmlMode: true });
  const types = byName(one('ParameterTypeSet', root)!.children.filter(({ type }) => type === 'tag'));
  const readers = new Map(
    [...byName(all('Parameter', root))].map(([name, { attribs }]) => [
      name,
      readerOf(types.get(attribs.parameterTypeRef)),
    ]),
  );
  const containers = byName(all('SequenceContainer', root));
  const link = one('FixedFrameStream', root)!;
  const frameBits = Number(link.attribs.frameLengthInBits);
  const { pattern, patternLengthInBits } = one('SyncPattern', link)!.attribs;
  const sync = BigInt(`0x${pattern}`).toString(2).padStart(Number(patternLengthInBits), '0');

  const decodeFrame = (frame: string) => {
    if (!frame.startsWith(sync)) throw new Error('No sync');
    const samples = new Map<string, Sample>();
    let at = 0;
    for (let container = containers.get(one('ContainerRef', link)!.attribs.containerRef!); container;) {
      for (const { attribs } of all('ParameterRefEntry', container)) {
        const name = attribs.parameterRef!;
        const { size, valueOf } = readers.get(name)!;
        const bits = frame.slice(at, (at += size));
        if (samples.has(name)) throw new Error(`${name} is twice in a frame`);
        if (!/^FILL\d/.test(name)) samples.set(name, { name, bits, value: valueOf(bits) });
      }
      const base = container.attribs.name;
      container = [...containers.values()].find((other) => {
        if (other.children.at(-1).attribs?.containerRef !== base) return false;
        const { parameterRef, value } = one('Comparison', other.children.at(-1))!.attribs;
        return samples.get(parameterRef!)!.value === Number(value);
      });
    }
    if (at !== frameBits) throw new Error(`The entries have ${at} bits, and the frame ${frameBits}`);
    return [...samples.values()];
  };
  return bitsOf(stream)
    .match(new RegExp(`.{${frameBits}}`, 'g'))!
    .flatMap(decodeFrame);
}
