import type { Problem } from '../../../shared/model/outcome.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { exactValue } from '../../../shared/model/rate.ts';

/** What moves as one: a parameter, or a group. Each member's start is in bits from the piece's. */
export interface Piece {
  members: { parameter: Parameter; start: number }[];
  /** The bit offsets at which it may start. */
  bitOffsets: number[];
  /** The bits of a sample that nothing else may use. Without packing, that is whole words. */
  claimedBits: number;
}

export function piecesOf(problem: Problem): Piece[] {
  const { parameters, options } = problem;
  const { wordBits, pack } = options;
  const wholeWords = (bits: number) => Math.ceil(bits / wordBits) * wordBits;
  const sampled = parameters.filter(({ kind }) => kind !== 'stream');
  const firstMembers = sampled.filter(
    (parameter) => !parameter.group || sampled.find(({ group }) => group === parameter.group) === parameter,
  );
  return firstMembers.map((first) => {
    let end = 0;
    const members = (first.group ? sampled.filter(({ group }) => group === first.group) : [first]).map(
      (parameter) => {
        const start = pack && end + parameter.bits <= wholeWords(end) ? end : wholeWords(end);
        end = start + parameter.bits;
        return { parameter, start };
      },
    );
    const bitOffsets = [0];
    const step = bitStep(problem);
    for (let offset = step; pack && !first.group && offset + first.bits <= wordBits; offset += step) {
      bitOffsets.push(offset);
    }
    const claimedBits = pack
      ? members.reduce((sum, { parameter }) => sum + parameter.bits, 0)
      : wholeWords(end);
    return { members, bitOffsets, claimedBits };
  });
}

/** When every size and fixed offset is a multiple of a step, rounding all offsets down to it makes no overlap. */
function bitStep({ parameters, options, keep }: Problem): number {
  const fixed = [...(options.pins ?? []), ...(keep?.placements ?? [])];
  const figures = [
    options.wordBits,
    ...parameters.map(({ bits }) => bits),
    ...fixed.map((at) => at.bitOffset ?? 0),
  ];
  let step = options.wordBits;
  while (figures.some((figure) => figure % step !== 0)) step--;
  return step;
}

/** The periods, in words, that give every member its rate at this bit rate. */
export function periodRange({ members }: Piece, bitRate: number, wordBits: number) {
  let shortest = 1;
  let longest = Infinity;
  for (const { parameter } of members) {
    const onTheRate = exactValue(bitRate).div(wordBits).div(exactValue(parameter.rate));
    longest = Math.min(longest, onTheRate.floor().valueOf());
    if (parameter.exact) shortest = Math.max(shortest, onTheRate.ceil().valueOf());
  }
  return { shortest, longest };
}
