import type { Placement } from '../model/map.ts';
import type { Pin } from '../model/options.ts';
import type { Parameter } from '../model/parameter.ts';
import type { Frame } from './frame-index.ts';
import { wrap, type Position } from './position.ts';

/** What an edit can change. A placement keeps its index through every edit. */
export interface Layout {
  placements: readonly Placement[];
  pins: readonly Pin[];
}

/** What an edit must respect. */
export interface EditRules {
  frame: Frame;
  parameters: ReadonlyMap<string, Parameter>;
  pack: boolean;
  sparePercent?: number;
}

export interface Edit {
  ok: true;
  layout: Layout;
  /** What was done, as a sentence in IRIG numbering. */
  summary: string;
}

export interface Refusal {
  ok: false;
  reason: string;
}

/** The indexes of placements that move as one, the first sent first: a whole group, or one placement. */
export type Block = readonly number[];

export function blockOf(rules: EditRules, { placements }: Layout, index: number): Block {
  const groupOf = (placement: Placement): string | undefined => rules.parameters.get(placement.name)?.group;
  const group = groupOf(placements[index]!);
  if (!group) return [index];
  const startOf = (member: number): number =>
    placements[member]!.word * rules.frame.wordBits + placements[member]!.bitOffset;
  return placements
    .flatMap((placement, member) => (groupOf(placement) === group ? [member] : []))
    .sort((a, b) => startOf(a) - startOf(b));
}

export function blockName(rules: EditRules, { name }: Placement): string {
  const group = rules.parameters.get(name)?.group;
  return group ? `group ${group}` : name;
}

/** An import may hold a placement that does not repeat all round the frame. Shifting it would change its rate. */
export function whyImmovable({ frame: shape }: EditRules, placement: Placement): string | undefined {
  const { name, word, frame, wordInterval, frameInterval } = placement;
  const even =
    word < wordInterval &&
    shape.minorFrameWords % wordInterval === 0 &&
    frame < frameInterval &&
    shape.minorFrames % frameInterval === 0;
  return even ? undefined : `${name} is not evenly spaced, so only a solve can move it.`;
}

export function sharesWords(rules: EditRules, { name }: Placement): boolean {
  return rules.pack && rules.parameters.get(name)?.kind !== 'stream';
}

/** The last bit of a word at which the block that this placement leads may start. */
export function lastBitOffset(rules: EditRules, lead: Placement): number {
  const slides = sharesWords(rules, lead) && !rules.parameters.get(lead.name)?.group;
  return slides ? Math.max(0, rules.frame.wordBits - lead.bits) : 0;
}

/** A block's placements once any one of its samples starts at `target`. */
export function shiftedTo(members: readonly Placement[], target: Position): Placement[] {
  const lead = members[0]!;
  const words = wrap(target.word, lead.wordInterval) - lead.word;
  const frame = wrap(target.frame, lead.frameInterval);
  const bits = target.bitOffset - lead.bitOffset;
  return members.map((member) => ({
    ...member,
    word: member.word + words,
    frame,
    bitOffset: member.bitOffset + bits,
  }));
}
