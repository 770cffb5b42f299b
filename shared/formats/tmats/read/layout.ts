import { efficiencyOf } from '../../../analysis/bit-usage.ts';
import { classOf } from '../../../analysis/format-class.ts';
import { frameLimitPassed, irigWord, wordFromIrig } from '../../../model/irig.ts';
import {
  MAP_FORMAT_VERSION,
  type DataCycleMap,
  type FrameShape,
  type Placement,
} from '../../../model/map.ts';
import type { Parameter } from '../../../model/parameter.ts';
import { verifyMap } from '../../../verifier/verify.ts';
import { quoted } from '../../list/problems.ts';
import type { Attributes } from './attributes.ts';
import { readFrameId, type FrameId } from './counter.ts';
import { readOverhead, readSignal, type Placed } from './encoder.ts';
import { readSyncPattern, shapeOf } from './frame.ts';
import type { LeftOut, LinkScope } from './locations.ts';
import type { Measurement } from './measurements.ts';
import { attempt, Unreadable, type Notes } from './notes.ts';
import { Occupancy } from './occupancy.ts';
import type { Requests } from './requests.ts';
import { placesOf } from './samples.ts';
import { takeWords } from './taken-words.ts';

function occupancyOf(shape: FrameShape, frameIdWord: number | null, scope: LinkScope): Occupancy {
  const occupancy = new Occupancy(shape, scope.budget);
  if (frameIdWord !== null) {
    const everyFrame = { bitOffset: 0, frame: 0, wordInterval: shape.minorFrameWords, frameInterval: 1 };
    occupancy.take([{ name: '', bits: shape.wordBits, word: frameIdWord, ...everyFrame }]);
  }
  return occupancy;
}

/** Places each measurement that a map can hold. Of two that overlap, the first stays. */
function place(
  measurements: Measurement[],
  shape: FrameShape,
  frameIdWord: number | null,
  occupancy: Occupancy,
  scope: LinkScope,
): Placed[] {
  const { minorFrameWords, syncWords } = shape;
  const placementsOf = (measurement: Measurement): Placement[] => {
    const { name, bits, kind } = measurement.parameter;
    const placements = placesOf(measurement, kind === 'stream', shape, scope.budget).map((at) => ({
      name,
      bits,
      ...at,
    }));
    const clash = occupancy.take(placements);
    if (clash === undefined) return placements;
    const word = clash % minorFrameWords;
    const position = `word ${irigWord(word, syncWords)}, frame ${Math.floor(clash / minorFrameWords) + 1}`;
    throw new Unreadable(
      `${position} holds ${word === frameIdWord ? 'the frame ID' : 'another sample in the same bits'}`,
    );
  };
  return measurements.flatMap((measurement) => {
    const placements = attempt(() => placementsOf(measurement));
    if (!(placements instanceof Unreadable)) return [{ ...measurement, placements }];
    scope.notes.add(
      `${quoted(measurement.parameter.name)} is not in the layout, because ${placements.message}.`,
    );
    return [];
  });
}

/** With one minor frame there is nothing to count, so a measurement has the better claim to the word. */
function unlessDisplaced(
  frameId: FrameId,
  measurements: Measurement[],
  shape: FrameShape,
  notes: Notes,
): FrameId {
  if (frameId.frameIdWord === null || shape.minorFrames > 1) return frameId;
  const word = irigWord(frameId.frameIdWord, shape.syncWords);
  const rival = measurements.find(({ locations }) =>
    locations.flat().some(({ words }) => words.first === word),
  );
  if (!rival) return frameId;
  notes.add(`The link has no usable frame ID, because its word holds ${quoted(rival.parameter.name)}.`);
  return { frameIdWord: null };
}

function noteUneven(placed: Placed[], notes: Notes): void {
  for (const { parameter, placements } of placed) {
    if (placements.length > 1 && parameter.kind !== 'stream')
      notes.add('These are not evenly spaced, so each has several placements', quoted(parameter.name));
  }
}

/** Our own export records the class that the map was made under, which `TF` may be above. */
function withClass(
  map: DataCycleMap,
  format: Attributes,
  requests: Requests | undefined,
  notes: Notes,
): DataCycleMap {
  const stated = format.keyword('TF');
  const { formatClass, reason } = classOf({
    ...map,
    formatClass: requests?.formatClass ?? (stated === 'TWO' ? 2 : 1),
  });
  if (reason && stated === 'ONE')
    notes.add(`The link says Class I, but the map is Class II, because ${reason}.`);
  return { ...map, formatClass };
}

function asRequested({ parameter, request }: Placed): Parameter {
  return {
    ...parameter,
    rate: request?.rate ?? parameter.rate,
    ...(request?.exact !== undefined && { exact: request.exact }),
  };
}

/** Puts back what our own export recorded, unless the layout has been edited so that it no longer holds. */
function withRequests(
  map: DataCycleMap,
  placed: Placed[],
  requests: Requests,
  scope: LinkScope,
): DataCycleMap {
  const orderOf = ({ request }: Placed): number => request?.order ?? requests.byMeasurement.size;
  const parameters = placed.toSorted((a, b) => orderOf(a) - orderOf(b)).map(asRequested);
  const reservedWords = [...new Set(requests.reservedWords)].map((word) => wordFromIrig(word, map.syncWords));
  const restored: DataCycleMap = {
    ...map,
    efficiency: efficiencyOf(map.bitRate, parameters),
    ...(reservedWords.length > 0 && { reservedWords }),
    parameters,
  };
  scope.budget.spend(map.minorFrameWords * map.minorFrames * (map.wordBits / 4), 'word');
  const [fault] = verifyMap(restored, parameters);
  if (!fault) return restored;
  scope.notes.add(
    `The layout was edited after its export, so the requests recorded with it were not used: ${fault.message}`,
  );
  return map;
}

/** The link as a map. Throws where its frame cannot be one. */
export function readLayout(
  format: Attributes,
  measurements: Measurement[],
  others: LeftOut[],
  requests: Requests | undefined,
  scope: LinkScope,
): DataCycleMap {
  const { frame, notes } = scope;
  const shape = shapeOf(frame);
  const syncPattern = readSyncPattern(format, frame.syncBits, notes);
  const frameId = unlessDisplaced(readFrameId(format, shape, notes), measurements, shape, notes);
  const occupancy = occupancyOf(shape, frameId.frameIdWord, scope);
  const all = place(measurements, shape, frameId.frameIdWord, occupancy, scope);
  const { placed, overhead } = readOverhead(all, requests, notes);
  const names = new Set(all.map(({ parameter }) => parameter.name));
  const unplaced = measurements
    .filter(({ parameter }) => !names.has(parameter.name))
    .map(({ parameter, locations }) => ({ name: parameter.name, fragments: locations.flat() }));
  const takenWords = takeWords(
    [...unplaced, ...(requests?.taken ?? [])],
    others,
    [...names],
    shape,
    occupancy,
  );
  for (const { name, places } of takenWords.slice(unplaced.length)) {
    if (places.length > 0) notes.add('The map records only which words these take', quoted(name));
  }
  const parameters = placed.map(({ parameter: { group, ...parameter } }) => parameter);
  const map: DataCycleMap = {
    formatVersion: MAP_FORMAT_VERSION,
    method: 'imported',
    ...shape,
    ...frameId,
    efficiency: efficiencyOf(shape.bitRate, parameters),
    lowerBound: 0,
    optimal: false,
    syncPattern,
    ...readSignal(format, shape.wordBits, requests, notes),
    ...overhead,
    ...requests?.marks,
    ...(takenWords.length > 0 && { takenWords }),
    placements: placed.flatMap(({ placements }) => placements),
    parameters,
  };
  const limit = frameLimitPassed(shape);
  if (limit) notes.add(`The minor frame is past ${limit}.`);
  noteUneven(placed, notes);
  return withClass(requests ? withRequests(map, placed, requests, scope) : map, format, requests, notes);
}
