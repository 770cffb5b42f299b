import { movesBetween } from '../../../analysis/moves.ts';
import { irigWord } from '../../../model/irig.ts';
import type { DataCycleMap, Placement } from '../../../model/map.ts';
import type { Problem } from '../../../model/outcome.ts';
import type { Deadline } from '../budget.ts';
import { withFrameIdAt, workloadOf, type Workload } from '../demand/demands.ts';
import { mapOf } from '../search/layout.ts';
import { Prober } from '../search/prober.ts';
import { packingOf } from '../shapes/lots.ts';
import { depthsOf, lengthsOf, Shape } from '../shapes/shape.ts';
import { KEEP_EVERY_BIT, withFrameIdOf, withMarksOf, withoutIdLike } from './carried-over.ts';
import { fillAroundHomes } from './fewest-moves.ts';
import { homesIn, seatsNearHomes } from './homes.ts';
import { boundBelow, roomierDepth } from './keep-frame.ts';

/** A map at the fresh one's bit rate that leaves more of the kept map's parameters in their words, if that is easy. */
export async function nearerToKept(
  problem: Problem,
  kept: DataCycleMap,
  fresh: DataCycleMap,
  deadline: Deadline,
): Promise<DataCycleMap> {
  const idWordOf = ({ frameIdWord, syncWords }: DataCycleMap): number | null =>
    frameIdWord && irigWord(frameIdWord, syncWords);
  // Keeping the frame ID's word is worth less than keeping a parameter's.
  const changesIn = (map: DataCycleMap): number =>
    movesBetween(kept, map).moved.length + (idWordOf(map) === idWordOf(kept) ? 0 : 0.5);
  let [nearest, fewest] = [fresh, changesIn(fresh)];
  for (const each of new Set([withoutIdLike(kept, problem), problem])) {
    const workload = workloadOf(each, KEEP_EVERY_BIT);
    for (const shape of shapesToTry(new Prober(workload, deadline), kept, fresh)) {
      for (const map of mapsNearHomes(each, workload, shape, { kept, fresh }, deadline)) {
        const changes = changesIn(map);
        if (changes < fewest) [nearest, fewest] = [map, changes];
      }
    }
  }
  if (nearest.frameIdWord === null && fresh.frameIdWord !== null) {
    const bound = await boundBelow(withoutIdLike(kept, problem), fresh.lowerBound, deadline);
    nearest = { ...nearest, lowerBound: bound, optimal: bound >= nearest.bitRate };
  }
  return withMarksOf(kept, nearest);
}

/** Those that could hold the list of: the fresh map's shape, the kept length, and the kept frame rate and depth. */
function shapesToTry(prober: Prober, kept: DataCycleMap, fresh: DataCycleMap): Shape[] {
  const { workload } = prober;
  const { bitRate } = fresh;
  const frames = [
    [fresh.minorFrameWords, fresh.minorFrames],
    [kept.minorFrameWords, roomierDepth(workload, { ...kept, bitRate }) ?? kept.minorFrames],
    [Math.floor((kept.minorFrameWords * bitRate) / kept.bitRate), kept.minorFrames],
  ] as const;
  return [...new Map(frames.map((frame) => [frame.join(), frame])).values()]
    .filter(([length, depth]) => lengthsOf(workload).includes(length) && depthsOf(workload).includes(depth))
    .map(([length, depth]) => new Shape(workload.options, length, depth))
    .filter((shape) => prober.lowestFit(shape, bitRate, bitRate) === bitRate);
}

function* mapsNearHomes(
  problem: Problem,
  workload: Workload,
  shape: Shape,
  { kept, fresh }: { kept: DataCycleMap; fresh: DataCycleMap },
  deadline: Deadline,
): Generator<DataCycleMap> {
  const { bitRate, syncWords, frameIdWord, lowerBound } = fresh;
  const { minorFrameWords } = shape;
  const keptIdWord = kept.frameIdWord && kept.frameIdWord - kept.syncWords + syncWords;
  const idPlaces = [withFrameIdOf({ ...fresh, minorFrameWords, frameIdWord: keptIdWord }, workload)];
  if (frameIdWord && frameIdWord !== keptIdWord && minorFrameWords === fresh.minorFrameWords)
    idPlaces.push(withFrameIdAt(workload, irigWord(frameIdWord, syncWords)));
  for (const placements of waysToStay(kept, syncWords, minorFrameWords)) {
    for (const wanted of idPlaces) {
      const packing = packingOf(wanted, shape, bitRate);
      if (deadline.passed || packing.lots.some(({ periods }) => periods.length === 0)) return;
      const homes = homesIn({ ...kept, placements }, packing);
      const arrangement = fillAroundHomes(packing, homes, deadline);
      if (arrangement)
        yield mapOf(problem, { shape, bitRate, arrangement }, lowerBound, seatsNearHomes(arrangement, homes));
    }
  }
}

/** What came once a frame can stay so in a frame of another length, or keep its interval in a multiple of the old. */
function waysToStay(kept: DataCycleMap, syncWords: number, minorFrameWords: number): Placement[][] {
  const asTheyWere = kept.placements.map((each) => ({
    ...each,
    word: each.word - kept.syncWords + syncWords,
  }));
  if (minorFrameWords === kept.minorFrameWords) return [asTheyWere];
  const onceAFrame = asTheyWere.map((each) =>
    each.wordInterval === kept.minorFrameWords ? { ...each, wordInterval: minorFrameWords } : each,
  );
  return minorFrameWords % kept.minorFrameWords === 0 ? [onceAFrame, asTheyWere] : [onceAFrame];
}
