import type { CatalogueEntry } from '../model/catalogue-entry.ts';
import { groupBy } from '../model/group-by.ts';
import { lettersAndDigits } from '../model/text.ts';
import { consultCatalogue, entryLine } from './catalogue.ts';
import { Referee, shortHash, type Conflict } from './conflicts.ts';
import { decidedLines, type AcceptedRequest, type MergeLine } from './lines.ts';
import { mergedMeaning } from './meanings.ts';
import {
  groupQuestion,
  kindQuestion,
  rateQuestion,
  sizeQuestion,
  spellingQuestion,
  unitsQuestion,
} from './questions.ts';
import { DecisionIndex, type Decision } from './rulings.ts';
import type { Ask, MergedParameter } from './types.ts';

export interface Merge {
  /** Fit to solve only when there are no conflicts. */
  parameters: MergedParameter[];
  conflicts: Conflict[];
  /** Every accepted line, the excluded ones too, in the order of the requests. */
  lines: MergeLine[];
  /** The decisions that took effect. The others have lapsed, because their lines changed. */
  decisionsInForce: Set<string>;
}

/** Carries each name once. Where lines disagree it takes the engineer's decision or reports a conflict. */
export function mergeRequests(
  requests: readonly AcceptedRequest[],
  decisions: readonly Decision[],
  catalogue: readonly CatalogueEntry[] = [],
): Merge {
  const index = new DecisionIndex(decisions);
  const referee = new Referee(index);
  const lines = decidedLines(requests, index);
  unifySpellings(
    lines.filter(({ excluded }) => !excluded),
    referee,
  );
  const entries = consultCatalogue(lines, catalogue, referee);
  const carried = lines.filter(({ excluded }) => !excluded);
  nameGroups(carried);
  const parameters = [...groupBy(carried, ({ carriedAs }) => carriedAs).values()]
    .map((sameName) => combine(sameName, entries.get(sameName[0]!.carriedAs), referee))
    .sort((a, b) => a.position - b.position)
    .map(({ parameter }) => parameter);
  return { parameters, conflicts: referee.open, lines, decisionsInForce: index.used };
}

function unifySpellings(lines: MergeLine[], referee: Referee): void {
  for (const similar of groupBy(lines, ({ line }) => lettersAndDigits(line.name)).values()) {
    if (similar.every(({ line }) => line.name === similar[0]!.line.name)) continue;
    const name = referee.answer(spellingQuestion(similar));
    if (name) for (const line of similar) line.carriedAs = name;
  }
}

/**
 * A group's name means something only within its request: two customers who each write "A" do not want one
 * group. Groups are the same when their members are, and different ones get different names.
 */
function nameGroups(lines: MergeLine[]): void {
  const grouped = lines.filter(({ line }) => line.group !== undefined);
  const groups = groupBy(grouped, ({ requestId, line }) => `${requestId} ${line.group}`).values();
  const byMembers = groupBy(groups, (members) => JSON.stringify(members.map(({ carriedAs }) => carriedAs)));
  const taken = new Set<string>();
  for (const [members, same] of byMembers) {
    const given = same[0]![0]!.line.group!;
    let name = given;
    for (let count = 2; taken.has(name); count++) name = `${given} (${count})`;
    taken.add(name);
    const groupId = shortHash(members);
    for (const member of same.flat()) {
      member.group = name;
      member.groupId = groupId;
    }
  }
}

function askOf({ requestId, customerId, line, carriedAs }: MergeLine): Ask {
  return { requestId, customerId, ...(line.name !== carriedAs && { name: line.name }), rate: line.rate };
}

/** A grouped parameter stands where its group's line does, since list order is the order within a group. */
function combine(
  lines: MergeLine[],
  entry: CatalogueEntry | undefined,
  referee: Referee,
): { parameter: MergedParameter; position: number } {
  const first = lines[0]!;
  const alone = lines.length === 1;
  const openBefore = referee.open.length;
  const { rate, exact } = alone
    ? { rate: first.rate, exact: first.line.exact }
    : referee.answer(rateQuestion(lines))!;
  const voices = entry ? [...lines, entryLine(entry, first)] : lines;
  const unopposed = voices.length === 1;
  const bits = unopposed ? first.line.bits : referee.answer(sizeQuestion(voices))!;
  const units = unopposed ? first.line.units : referee.answer(unitsQuestion(entry?.units ? voices : lines));
  const kind = alone ? first.line.kind : referee.answer(kindQuestion(lines));
  const member = alone ? first : kind === 'stream' ? undefined : referee.answer(groupQuestion(lines));
  const description = lines.find(({ line }) => line.description)?.line.description ?? entry?.description;
  return {
    position: (member ?? first).position,
    parameter: {
      name: first.carriedAs,
      rate,
      bits,
      ...(kind === 'stream' && { kind }),
      ...(member?.group !== undefined && { group: member.group }),
      ...(exact && { exact }),
      ...(units !== undefined && { units }),
      ...(description !== undefined && { description }),
      ...(entry?.source !== undefined && { source: entry.source }),
      ...mergedMeaning(voices, { bits, units }, referee, openBefore),
      askedBy: lines.map((line) => (entry ? { ...askOf(line), catalogued: true } : askOf(line))),
    },
  };
}
