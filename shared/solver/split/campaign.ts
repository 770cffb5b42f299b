import { InputError } from '../../model/input-error.ts';
import {
  hasMeaning,
  MEANING_PARTS,
  meaningCells,
  PARTS,
  withMeaningCells,
} from '../../model/meaning/cells.ts';
import { usableCells } from '../../model/meaning/meaning.ts';
import type { Parameter } from '../../model/parameter.ts';
import { priorityOf, strongestNeed } from '../../model/priority.ts';
import { clashOf } from '../../model/same-name.ts';
import type { SplitProblem, SplitRequest } from '../../model/split.ts';

/** Requests that fly together. Sets of parties are given by their numbers. */
export interface Party {
  requests: SplitRequest[];
  /** The parties that it may not fly with. */
  apartFrom: Set<number>;
}

/** One request's line. A safety line belongs to no party, since it flies on every flight. */
export interface Ask {
  line: Parameter;
  party?: number;
  title: string;
}

export function titleOf({ id, title = id }: SplitRequest): string {
  return title;
}

/** The requests as parties, and what any set of them would carry. Throws `InputError` where they contradict each other. */
export class Campaign {
  readonly parties: Party[];
  /** By name, in the order of a flight's list. */
  readonly asks: Map<string, Ask[]>;

  constructor(problem: SplitProblem) {
    const { requests, everywhere = [] } = problem;
    this.parties = partiesOf(problem);
    const asked = requests.map((request) => {
      const party = this.parties.findIndex((each) => each.requests.includes(request));
      const title = titleOf(request);
      return request.parameters.map((line): Ask => ({
        line,
        title,
        ...(priorityOf(line) !== 'safety' && { party }),
      }));
    });
    this.asks = byName([...asked, everywhere.map((line) => ({ line, title: 'the lines of every flight' }))]);
    for (const asks of this.asks.values()) checkAgreement(asks);
  }

  /** Each name once, at the strongest need of those on the flight. */
  linesOf(parties: readonly number[]): Parameter[] {
    const aboard = new Set([undefined, ...parties]);
    const lines: Parameter[] = [];
    for (const asks of this.asks.values()) {
      const same = asks.filter(({ party }) => aboard.has(party)).map(({ line }) => line);
      if (same.length > 0) lines.push(same.length > 1 ? combined(same) : same[0]!);
    }
    return lines;
  }
}

/** Each part of the meaning is that of the first line that gives it, since a scale and an offset go together. */
function combined(lines: readonly Parameter[]): Parameter {
  const { priority, minRate, ...line }: Parameter = Object.assign({}, ...lines.toReversed(), lines[0]);
  const usable = lines.map(usableCells);
  const parts = PARTS.map((part) =>
    usable.map((cells) => meaningCells(cells, MEANING_PARTS[part])).find(hasMeaning),
  );
  return {
    ...withMeaningCells(line, Object.assign({}, ...parts)),
    ...(lines.some(({ exact }) => exact) && { exact: true }),
    ...strongestNeed(lines),
  };
}

/** A group's members keep the order of the request that has the most of them. */
function byName(requests: readonly Ask[][]): Map<string, Ask[]> {
  const groups = new Map<string, string[]>();
  for (const asks of requests) {
    const own = new Map<string, string[]>();
    for (const { name, group } of asks.map(({ line }) => line))
      if (group && !own.get(group)?.push(name)) own.set(group, [name]);
    for (const [group, names] of own)
      if (names.length > (groups.get(group)?.length ?? 0)) groups.set(group, names);
  }
  const places = new Map([...groups.values()].flatMap((names) => names.map((name) => [name, names])));
  const all = new Map<string, Ask[]>();
  for (const ask of requests.flat()) {
    const { name } = ask.line;
    if (!all.has(name))
      for (const member of places.get(name) ?? [name]) all.set(member, all.get(member) ?? []);
    all.get(name)!.push(ask);
  }
  return all;
}

function checkAgreement(asks: readonly Ask[]): void {
  for (const [index, one] of asks.entries()) {
    for (const other of asks.slice(index + 1)) {
      const clash = clashOf(one.line, other.line, ['group']);
      if (clash)
        throw new InputError(
          `"${one.line.name}" has ${clash[0]} in ${one.title}, but ${clash[1]} in ${other.title}.`,
        );
    }
  }
}

function partiesOf({ requests, together = [], apart = [] }: SplitProblem): Party[] {
  const byId = new Map(requests.map((request) => [request.id, request]));
  const twice = requests.find((request) => byId.get(request.id) !== request);
  if (twice) throw new InputError(`The request ${titleOf(twice)} is given twice.`);
  const named = (ids: readonly string[], how: string): SplitRequest[] =>
    [...new Set(ids)].map((id) => {
      if (!byId.has(id)) throw new InputError(`${id} is to be kept ${how}, but is not one of the requests.`);
      return byId.get(id)!;
    });
  let sets = requests.map((request) => [request]);
  for (const joined of together.map((ids) => named(ids, 'together')).filter(({ length }) => length > 1)) {
    const touched = sets.filter((set) => set.some((request) => joined.includes(request)));
    sets = sets.flatMap((set) =>
      set === touched[0] ? [touched.flat()] : touched.includes(set) ? [] : [set],
    );
  }
  const parties = sets.map((set): Party => ({
    requests: requests.filter((one) => set.includes(one)),
    apartFrom: new Set(),
  }));
  for (const rivals of apart.map((ids) => named(ids, 'apart'))) {
    const numbers = rivals.map((request) => sets.findIndex((set) => set.includes(request)));
    for (const [index, party] of numbers.entries()) {
      const first = numbers.indexOf(party);
      if (first < index)
        throw new InputError(
          `${titleOf(rivals[first]!)} and ${titleOf(rivals[index]!)} are to be kept both together and apart.`,
        );
      for (const other of numbers) if (other !== party) parties[party]!.apartFrom.add(other);
    }
  }
  return parties;
}
