import type { Budget } from '../best/budget.ts';
import type { Partition } from './balance.ts';
import type { Cargo } from './cargo.ts';
import type { Ruling } from './judge.ts';

export interface Referee {
  isRefuted: (members: readonly number[]) => boolean;
  /** Asked only of whole splits that pass every quick test. */
  rule: (partition: Partition) => Promise<Ruling>;
}

/** Tries every way to put the members, largest first, on these empty flights. `refuted` is a proof that none works. */
export async function tryEverySplit(
  members: readonly number[],
  flights: readonly Cargo[],
  referee: Referee,
  budget: Budget,
): Promise<Partition | 'refuted' | 'unknown'> {
  let isProof = true;
  function* splitsFrom(next: number): Generator<Partition> {
    const party = members[next];
    if (party === undefined)
      return yield flights.map((flight) => [...flight.members]).filter(({ length }) => length > 0);
    for (const flight of flights) {
      if (flight.rivalsOf(party) > 0) continue;
      if (!budget.spend()) return void (isProof = false);
      flight.add(party);
      if (flight.mayFit() && !referee.isRefuted(flight.members)) yield* splitsFrom(next + 1);
      flight.remove(party);
      // The flights after an empty one are empty too, and so no different.
      if (flight.members.length === 0) return;
    }
  }
  for (const partition of splitsFrom(0)) {
    if (partition.some(referee.isRefuted)) continue;
    const ruling = await referee.rule(partition);
    if (ruling === 'fits') return partition;
    if (ruling === 'unknown') isProof = false;
  }
  return isProof ? 'refuted' : 'unknown';
}
