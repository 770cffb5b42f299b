import { wordFromIrig } from '../../../model/irig.ts';
import { syncWordsOf, type Pin, type SolveOptions } from '../../../model/options.ts';
import type { Problem } from '../../../model/outcome.ts';
import { wordsFor, type Parameter } from '../../../model/parameter.ts';
import { compareRates, type Rate } from '../../../model/rate.ts';
import { maskOf } from './footprint.ts';

/** Where a parameter sits, counted from the first word of its block. */
export interface Member {
  parameter: Parameter;
  word: number;
  bitOffset: number;
}

/** A map file position. */
export interface Anchor {
  word: number;
  frame: number;
}

/** What is placed as one piece: a lone parameter, or a whole group. */
export interface Block {
  members: Member[];
  /** That of its fastest member. */
  rate: Rate;
  exact: boolean;
  stream: boolean;
  grouped: boolean;
  pin?: Anchor;
}

/** The list's blocks, in list order. Where constraints clash (see clashes.ts), the first pin of a group counts. */
export function blocksOf({ parameters, options }: Problem): Block[] {
  const pins = new Map(options.pins?.map((pin) => [pin.name, pin]));
  const groups = new Map<string, Block>();
  const blocks: Block[] = [];
  for (const parameter of parameters) {
    const { rate, group, kind, name } = parameter;
    let block = group ? groups.get(group) : undefined;
    if (!block) {
      block = { members: [], rate, exact: false, stream: kind === 'stream', grouped: Boolean(group) };
      blocks.push(block);
      if (group) groups.set(group, block);
    }
    addMember(block, parameter, pins.get(name), options);
  }
  return blocks;
}

function addMember(block: Block, parameter: Parameter, pin: Pin | undefined, options: SolveOptions): void {
  const { wordBits, pack } = options;
  const last = block.members.at(-1);
  const nextBit = last ? last.word * wordBits + last.bitOffset + last.parameter.bits : 0;
  const boundary = wordsFor(nextBit, wordBits) * wordBits;
  const afterLast = pack && nextBit + parameter.bits <= boundary ? nextBit : boundary;
  const start = block.grouped ? afterLast : (pin?.bitOffset ?? 0);
  const member = { parameter, word: Math.floor(start / wordBits), bitOffset: start % wordBits };
  block.members.push(member);
  if (compareRates(parameter.rate, block.rate) > 0) block.rate = parameter.rate;
  block.exact ||= parameter.exact === true;
  if (pin) block.pin ??= anchorOf(member, pin, options);
}

/** Where a block starts if this member is at its pin. */
export function anchorOf(member: Member, pin: Pin, options: SolveOptions): Anchor {
  return { word: wordFromIrig(pin.word, syncWordsOf(options)) - member.word, frame: (pin.frame ?? 1) - 1 };
}

/** The bits that the block's members take of each of its words. */
export function masksOf({ members, stream }: Block, { wordBits, pack }: SolveOptions): number[] {
  const masks: number[] = [];
  for (const { parameter, word, bitOffset } of members) {
    for (let at = word, left = parameter.bits; left > 0; at++, left -= wordBits) {
      const mask = pack && !stream ? maskOf(Math.min(left, wordBits), bitOffset) : maskOf(wordBits);
      masks[at] = (masks[at] ?? 0) | mask;
    }
  }
  return masks;
}
