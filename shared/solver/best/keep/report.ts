import { movesBetween } from '../../../analysis/moves.ts';
import { irigWord } from '../../../model/irig.ts';
import type { DataCycleMap } from '../../../model/map.ts';
import { formatCount, formatNumber } from '../../../model/number-text.ts';
import type { KeepReport } from '../../../model/outcome.ts';
import { quotedNames } from '../../../model/text.ts';

export function keepReport(kept: DataCycleMap, map: DataCycleMap, obstacle?: string): KeepReport {
  const { moved, removed } = movesBetween(kept, map);
  const frameKept = (['wordBits', 'minorFrameWords', 'minorFrames', 'bitRate'] as const).every(
    (field) => kept[field] === map[field],
  );
  const unmodelled = new Set(kept.takenWords?.map(({ name }) => name));
  const lost = removed.filter((name) => unmodelled.has(name));
  const dropped = removed.length - lost.length;
  const stays = map.takenWords?.map(({ name }) => name) ?? [];
  const changes = [
    frameIdMove(kept, map),
    moved.length === 0 ? 'No parameter moved.' : `${formatCount(moved.length, 'parameter')} moved.`,
    dropped > 0 && `The list no longer has ${formatCount(dropped, 'parameter')} of the kept map.`,
    stays.length > 0 && `Words that the import could not model stay taken: ${quotedNames(stays)}.`,
    lost.length > 0 &&
      `The new frame has no words for what the import could not model: ${quotedNames(lost)}.`,
  ]
    .filter(Boolean)
    .join(' ');
  if (frameKept) return { frameKept, moved, message: `The frame and its bit rate are kept. ${changes}` };
  const cause = obstacle ?? 'its bit rate is not a whole number';
  return {
    frameKept,
    moved,
    message: `The frame had to change: ${cause}. It was ${describe(kept)}, and is now ${describe(map)}. ${changes}`,
  };
}

/** A ground station that looks for it in the old word loses lock, so its move is always reported. */
function frameIdMove(kept: DataCycleMap, map: DataCycleMap): string {
  const [before, after] = [kept, map].map(({ frameIdWord, syncWords }) =>
    frameIdWord === null ? undefined : irigWord(frameIdWord, syncWords),
  );
  if (before === after) return '';
  if (after === undefined) return `The frame ID in word ${before} was left out.`;
  return before === undefined
    ? `A frame ID was added in word ${after}.`
    : `The frame ID moved from word ${before} to word ${after}.`;
}

function describe({ minorFrameWords, minorFrames, bitRate }: DataCycleMap): string {
  return `${formatCount(minorFrameWords, 'word')} × ${formatCount(minorFrames, 'frame')} at ${formatNumber(bitRate)} bit/s`;
}
