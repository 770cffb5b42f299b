import { areTimeWords, TIME_ROLES } from '../../../model/fixed-words.ts';
import type { DataCycleMap, OverheadRole, Placement } from '../../../model/map.ts';
import { hexAsBits, LINE_CODES } from '../../../model/signal.ts';
import { quoted } from '../../list/problems.ts';
import { TIME_KEYWORDS } from '../meaning-codes.ts';
import type { Attributes } from './attributes.ts';
import type { Measurement } from './measurements.ts';
import type { Notes } from './notes.ts';
import type { Requests } from './requests.ts';

export interface Placed extends Measurement {
  placements: Placement[];
}

export function readSignal(
  format: Attributes,
  wordBits: number,
  requests: Requests | undefined,
  notes: Notes,
): Pick<DataCycleMap, 'lineCode' | 'randomized' | 'fillWord'> {
  const lineCode = LINE_CODES.find((code) => code === format.keyword('D1') && code !== 'NRZ-L');
  const randomized = format.keyword('D7') === 'Y';
  const standard = format.keyword('D8') !== 'OTH';
  if (randomized && !standard)
    notes.add("A map does not record the link's", `own randomizer (${format.label('D8')} is "OTH")`);
  const { fillWord = '' } = requests ?? {};
  return {
    ...(lineCode && { lineCode }),
    ...(randomized && standard && { randomized }),
    ...(hexAsBits(fillWord, wordBits) && { fillWord }),
  };
}

/** Parts the time words and the major frame counter from the parameters. Time words count only as a whole set. */
export function readOverhead(
  all: Placed[],
  requests: Requests | undefined,
  notes: Notes,
): { placed: Placed[]; overhead: Pick<DataCycleMap, 'overheadWords' | 'timeFormat'> } {
  const times = all.filter(({ conversion }) => conversion?.keyword('DCT') === 'PTM');
  const set = TIME_ROLES.map((role) =>
    times.find(
      ({ conversion, placements }) =>
        conversion!.keyword('PTM') === TIME_KEYWORDS[role] && placements.length === 1,
    ),
  );
  const roles = new Map<Placed, OverheadRole>();
  if (areTimeWords(set.map((word) => word?.placements[0])))
    set.forEach((word, index) => roles.set(word!, TIME_ROLES[index]!));
  for (const word of times) {
    const sentence = roles.has(word)
      ? "These are the map's time words, and not in its list"
      : 'These are no set of three 16-bit time words in the same frames, so they are plain measurements';
    if (!requests || !roles.has(word)) notes.add(sentence, quoted(word.parameter.name));
  }
  const counter = all.find(
    ({ parameter, placements }) => parameter.name === requests?.counter && placements.length === 1,
  );
  if (counter && !roles.has(counter)) roles.set(counter, 'majorFrameCounter');
  const overheadWords = [...roles].map(([{ placements }, role]) => {
    const { name, ...place } = placements[0]!;
    return { role, ...place };
  });
  const bcd = set[0] && roles.get(set[0]) === 'timeHigh' && set[0].conversion!.keyword('BFM') === 'BCD';
  return {
    placed: all.filter((measurement) => !roles.has(measurement)),
    overhead: { ...(roles.size > 0 && { overheadWords }), ...(bcd && { timeFormat: 'bcd' }) },
  };
}
