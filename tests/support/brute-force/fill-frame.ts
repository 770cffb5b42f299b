import type { DataCycleMap, FrameShape, Placement } from '../../../shared/model/map.ts';
import type { Problem } from '../../../shared/model/outcome.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { exactValue } from '../../../shared/model/rate.ts';
import type { Piece } from './pieces.ts';
import { wholeColumn, WordGrid } from './word-grid.ts';

export interface TimedPiece extends Piece {
  /** Every period that is legal in this frame and gives the rate, longest first. */
  periods: number[];
}

export interface Attempt {
  problem: Problem;
  shape: FrameShape;
  pieces: TimedPiece[];
  /** How many parameters of `problem.keep` may move. */
  moves: number;
  spend(work: number): void;
}

/** Tries every position of the frame ID and every period and position of every piece. */
export function fillFrame(attempt: Attempt): DataCycleMap | undefined {
  const { problem, shape } = attempt;
  const { minorFrameWords, minorFrames, syncWords, wordBits } = shape;
  const { reservedWords = [], frameIdWord, noFrameId, sparePercent = 0 } = problem.options;
  if (noFrameId && frameIdWord) return undefined;
  const words = minorFrameWords * minorFrames;
  const spareWords = Math.ceil((sparePercent * words) / 100);
  const streams = streamsOf(attempt);
  if (!streams) return undefined;
  const streamWords = streams.reduce((sum, stream) => sum + stream.samples * stream.words, 0);
  const pieces = attempt.pieces.toSorted(
    (a, b) => a.periods[0]! - b.periods[0]! || b.claimedBits - a.claimedBits,
  );
  const leastBits = (piece: TimedPiece, period = piece.periods[0]!) => (piece.claimedBits * words) / period;
  const overheadWords = (syncWords + (noFrameId ? 0 : 1) + reservedWords.length) * minorFrames;
  const slackBits =
    (words - overheadWords - spareWords - streamWords) * wordBits -
    pieces.reduce((sum, piece) => sum + leastBits(piece), 0);
  if (slackBits < 0) return undefined;

  attempt.spend(words);
  const grid = new WordGrid(shape);
  const placed: Placement[] = [];
  const column = (word: number) => [wholeColumn(shape, word)];

  function withPlaced<Result>(placements: Placement[], next: () => Result | undefined): Result | undefined {
    attempt.spend(grid.visits);
    grid.visits = 0;
    if (!placements.every((placement) => grid.isFree(placement))) return undefined;
    for (const placement of placements) grid.toggle(placement);
    placed.push(...placements);
    const result = grid.emptyWords >= spareWords + streamWords ? next() : undefined;
    placed.length -= placements.length;
    for (const placement of placements) grid.toggle(placement);
    return result;
  }

  function placeFrom(index: number, slack: number, moves: number): DataCycleMap | undefined {
    const piece = pieces[index];
    if (!piece) return placeFrameId();
    for (const period of piece.periods) {
      const slackLeft = slack - leastBits(piece, period) + leastBits(piece);
      if (slackLeft < 0) break;
      for (const placements of positionsOf(piece, period, attempt)) {
        const movesLeft = moves - placements.filter((each) => hasMoved(each, problem.keep)).length;
        const map =
          movesLeft >= 0 && withPlaced(placements, () => placeFrom(index + 1, slackLeft, movesLeft));
        if (map) return map;
      }
    }
    return undefined;
  }

  function placeFrameId(): DataCycleMap | undefined {
    if (noFrameId) return finish(null);
    if (frameIdWord !== undefined) return finish(frameIdWord + syncWords - 1);
    for (let word = syncWords; word < minorFrameWords; word++) {
      const map = withPlaced(column(word), () => finish(word));
      if (map) return map;
    }
    return undefined;
  }

  function finish(idWord: number | null): DataCycleMap | undefined {
    attempt.spend(10 * words * streams!.length);
    const streamPlacements = placeStreams(grid, shape, streams!);
    if (!streamPlacements) return undefined;
    const placements = [...placed.filter(({ name }) => name !== ''), ...streamPlacements];
    const claims = { efficiency: 0, lowerBound: 0, optimal: false };
    return { formatVersion: 1, method: 'edited', ...shape, frameIdWord: idWord, ...claims, placements };
  }

  const fixedWords = [
    ...Array(syncWords).keys(),
    ...[...reservedWords, ...(frameIdWord ? [frameIdWord] : [])].map((word) => word + syncWords - 1),
  ];
  if (new Set(fixedWords).size < fixedWords.length || Math.max(...fixedWords) >= minorFrameWords)
    return undefined;
  return withPlaced(fixedWords.flatMap(column), () => placeFrom(0, slackBits, attempt.moves));
}

function* positionsOf(
  piece: Piece,
  period: number,
  { shape, problem, spend }: Attempt,
): Generator<Placement[]> {
  const { wordBits, minorFrameWords, syncWords } = shape;
  const wordInterval = Math.min(period, minorFrameWords);
  const frameInterval = period / wordInterval;
  const keepsPin = ({ name, word, frame, bitOffset }: Placement) => {
    const pin = problem.options.pins?.find((each) => each.name === name);
    if (!pin) return true;
    return (
      pin.word + syncWords - 1 === word &&
      (pin.frame ?? 1) - 1 === frame &&
      (pin.bitOffset ?? 0) === bitOffset
    );
  };
  for (let word = 0; word < wordInterval; word++) {
    for (let frame = 0; frame < frameInterval; frame++) {
      for (const offset of piece.bitOffsets) {
        spend(20);
        const placements = piece.members.map(({ parameter: { name, bits }, start }) => ({
          name,
          bits,
          word: word + Math.floor(start / wordBits),
          bitOffset: offset + (start % wordBits),
          frame,
          wordInterval,
          frameInterval,
        }));
        const last = placements.at(-1)!;
        const fits = last.word * wordBits + last.bitOffset + last.bits <= wordInterval * wordBits;
        if (fits && placements.every(keepsPin)) yield placements;
      }
    }
  }
}

function hasMoved(placement: Placement, keep: DataCycleMap | undefined): boolean {
  const before = keep?.placements.find(({ name }) => name === placement.name);
  const fields = ['word', 'bitOffset', 'frame', 'wordInterval', 'frameInterval'] as const;
  return before !== undefined && fields.some((field) => before[field] !== placement[field]);
}

interface Stream {
  parameter: Parameter;
  words: number;
  /** In a major frame. */
  samples: number;
}

/** Widest first; undefined if an exact stream's rate is no whole number of samples in a major frame. */
function streamsOf({ problem, shape, spend }: Attempt): Stream[] | undefined {
  const streams: Stream[] = [];
  for (const parameter of problem.parameters.filter(({ kind }) => kind === 'stream')) {
    spend(200);
    const majorFrameBits = shape.minorFrameWords * shape.minorFrames * shape.wordBits;
    const samples = exactValue(parameter.rate).mul(majorFrameBits).div(shape.bitRate);
    let sent = samples.ceil().valueOf();
    while (problem.options.powerOfTwo === 'rates' && !Number.isInteger(Math.log2(sent))) sent++;
    if (parameter.exact && !samples.equals(sent)) return undefined;
    streams.push({
      parameter,
      words: Math.ceil(parameter.bits / shape.wordBits),
      samples: sent,
    });
  }
  return streams.sort((a, b) => b.words - a.words);
}

/** Each sample is a placement of its own. Earliest first loses nothing while all wide streams are equally wide. */
function placeStreams(grid: WordGrid, shape: FrameShape, streams: Stream[]): Placement[] | undefined {
  if (new Set(streams.map(({ words }) => words).filter((words) => words > 1)).size > 1) {
    throw new Error('The brute force handles only one width of multi-word stream.');
  }
  const { minorFrameWords: wordInterval, minorFrames: frameInterval } = shape;
  const taken: Placement[] = [];
  const sent: Placement[] = [];
  for (const { parameter, words, samples } of streams) {
    for (let index = 0, left = samples; left > 0 && index < wordInterval * frameInterval; index++) {
      const at = { word: index % wordInterval, frame: Math.floor(index / wordInterval), bitOffset: 0 };
      const wholeWords = {
        name: parameter.name,
        bits: words * shape.wordBits,
        ...at,
        wordInterval,
        frameInterval,
      };
      if (!grid.isFree(wholeWords)) continue;
      grid.toggle(wholeWords);
      taken.push(wholeWords);
      sent.push({ ...wholeWords, bits: parameter.bits });
      left--;
    }
  }
  for (const placement of taken) grid.toggle(placement);
  return sent.length === streams.reduce((sum, { samples }) => sum + samples, 0) ? sent : undefined;
}
