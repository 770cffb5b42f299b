import { carriedOverhead, sampleStarts, type Carried } from '../../analysis/carried.ts';
import { counterOf } from '../../model/frame-id.ts';
import type { DataCycleMap } from '../../model/map.ts';
import { meaningOf } from '../../model/meaning/meaning.ts';
import { Names, xtceName } from './names.ts';
import { TypeSet } from './types.ts';
import { element, textElement } from './xml.ts';

/** Decoders hold a value in 64 bits. A longer one is cut into parts. */
const LONGEST_VALUE = 64;
const PART_BITS = 32;

/** Bits of a minor frame, under the name of an XTCE parameter. */
export interface Field {
  start: number;
  bits: number;
  name: string;
}

function partsOf(bits: number, longest = LONGEST_VALUE): number[] {
  if (bits <= longest) return [bits];
  return Array.from({ length: Math.ceil(bits / PART_BITS) }, (_, part) =>
    Math.min(PART_BITS, bits - part * PART_BITS),
  );
}

const endings = (mark: string, count: number): string[] =>
  count > 1 ? Array.from({ length: count }, (_, index) => `${mark}${index + 1}`) : [''];

/** A parameter's samples: where each starts in its minor frame, for each minor frame that has any. */
function samplesByFrame(map: DataCycleMap, { placements }: Carried): Map<number, number[]> {
  const frameBits = map.minorFrameWords * map.wordBits;
  const byFrame = new Map<number, number[]>();
  for (const start of sampleStarts(map, placements)) {
    const frame = Math.floor(start / frameBits);
    if (!byFrame.has(frame)) byFrame.set(frame, []);
    byFrame.get(frame)!.push(start % frameBits);
  }
  return byFrame;
}

function nameAlteration(name: string, names: string[], samples: number, parts: number): string | undefined {
  const causes = [
    xtceName(name) !== name && 'a name may hold no blank and none of . / : [ ]',
    samples > 1 && `each of its ${samples} samples in a minor frame needs a name`,
    parts > 1 &&
      `a value may have ${LONGEST_VALUE} bits, so it is cut into ${parts} parts, the most significant first`,
  ].filter(Boolean);
  const written = names.length > 1 ? `${names[0]} to ${names.at(-1)}` : names[0];
  return causes.length > 0
    ? `"${name}" is written as ${written}, because ${causes.join(', and ')}.`
    : undefined;
}

/** Every bit of every minor frame as XTCE parameters, which a container lists in the order sent. */
export class Fields {
  readonly types = new TypeSet();
  readonly parameters: string[] = [];
  readonly alterations: string[] = [];
  readonly frameId?: Field;
  private readonly names = new Names();
  private readonly frames: Field[][];
  private readonly fills = new Map<number, string>();

  constructor(
    private readonly map: DataCycleMap,
    carried: Carried[],
    counted: (texts: string[]) => void,
  ) {
    this.frames = Array.from({ length: map.minorFrames }, () => []);
    const entries = [...carried, ...carriedOverhead(map)].map((entry) => {
      const byFrame = samplesByFrame(map, entry);
      const samples = Math.max(...Array.from(byFrame.values(), ({ length }) => length));
      const whole = samples === 1 && entry.placements[0]!.bits <= LONGEST_VALUE;
      // Names that can stay as they are choose first, so that no other displaces one.
      return {
        entry,
        byFrame,
        samples,
        unaltered: whole && !entry.role && this.names.takeExactly(entry.parameter.name),
      };
    });
    for (const { entry, byFrame, samples, unaltered } of entries) {
      const [types, parameters] = [this.types.elements.length, this.parameters.length];
      this.addParameter(entry, byFrame, samples, unaltered);
      counted([...this.types.elements.slice(types), ...this.parameters.slice(parameters)]);
    }
    this.addToEveryFrame('SYNC', 0, map.syncWords * map.wordBits);
    if (map.frameIdWord === null) return;
    const { bitOffset, bits } = map.frameIdCounter ? counterOf(map) : { bitOffset: 0, bits: map.wordBits };
    this.frameId = this.addToEveryFrame('SFID', map.frameIdWord * map.wordBits + bitOffset, bits);
  }

  /** With fill in every gap. */
  inFrame(frame: number): Field[] {
    const all: Field[] = [];
    let next = 0;
    const fillTo = (end: number): void => {
      for (const bits of end > next ? partsOf(end - next, PART_BITS) : []) {
        if (!this.fills.has(bits)) this.fills.set(bits, this.declareUnsigned(`FILL${bits}`, bits));
        all.push({ start: next, bits, name: this.fills.get(bits)! });
        next += bits;
      }
    };
    for (const field of this.frames[frame]!.toSorted((a, b) => a.start - b.start)) {
      fillTo(field.start);
      all.push(field);
      next += field.bits;
    }
    fillTo(this.map.minorFrameWords * this.map.wordBits);
    return all;
  }

  private addParameter(
    { parameter, placements, role }: Carried,
    byFrame: Map<number, number[]>,
    samples: number,
    unaltered: boolean,
  ): void {
    const { name, description } = parameter;
    const parts = partsOf(placements[0]!.bits);
    const types = parts.map((bits) =>
      parts.length > 1 ? this.types.unsigned(bits) : this.types.of(parameter, bits),
    );
    const suffixes = endings('_', samples).flatMap((sample) =>
      endings('_P', parts.length).map((part) => sample + part),
    );
    const names = unaltered ? [name] : this.names.take(name, suffixes);
    const { source } = meaningOf(parameter);
    names.forEach((written, index) => {
      const attributes = {
        name: written,
        parameterTypeRef: types[index % parts.length],
        shortDescription: description,
      };
      this.parameters.push(
        element('Parameter', attributes, textElement('LongDescription', source && `Source: ${source}`)),
      );
    });
    for (const [frame, starts] of byFrame) {
      starts.forEach((start, sample) =>
        parts.forEach((bits, part) =>
          this.frames[frame]!.push({
            start: start + part * PART_BITS,
            bits,
            name: names[sample * parts.length + part]!,
          }),
        ),
      );
    }
    const alteration = role ? undefined : nameAlteration(name, names, samples, parts.length);
    if (alteration) this.alterations.push(alteration);
  }

  private addToEveryFrame(wanted: string, start: number, length: number): Field {
    const fields = partsOf(length).map((bits, part) => ({
      start: start + part * PART_BITS,
      bits,
      name: this.declareUnsigned(wanted, bits),
    }));
    for (const frame of this.frames) frame.push(...fields);
    return fields[0]!;
  }

  private declareUnsigned(wanted: string, bits: number): string {
    const name = this.names.take(wanted)[0]!;
    this.parameters.push(element('Parameter', { name, parameterTypeRef: this.types.unsigned(bits) }));
    return name;
  }
}
