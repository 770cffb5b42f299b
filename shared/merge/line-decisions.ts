// Which of the decisions on one line hold, and what they make of it.
import { PRIORITIES, type Parameter, type Priority } from '../model/parameter.ts';
import { lowestRateOf, priorityOf } from '../model/priority.ts';
import { compareRates, type Rate } from '../model/rate.ts';
import { isFitted, type Decision, type LineRuling, type PriorityRuling } from './rulings.ts';
import type { LineChange } from './types.ts';

export interface DecidedLine {
  rate: Rate;
  excluded: boolean;
  /** As asked, or as an engineer overruled it. */
  priority: Priority;
  /** The exclusion or change of rate that has the last word on it. */
  decisionId?: string;
  priorityDecisionId?: string;
  changes: LineChange[];
}

type OnLine = Decision<LineRuling | PriorityRuling>;

/** A cut was made for the need that the engineer saw. A customer who needs the line less gives no cause to lift it. */
function needsMore(now: Parameter, seen: Parameter): boolean {
  return (
    PRIORITIES.indexOf(priorityOf(now)) < PRIORITIES.indexOf(priorityOf(seen)) ||
    compareRates(lowestRateOf(now), lowestRateOf(seen)) > 0
  );
}

function change({ ruling: { reason }, mapId }: OnLine, message: string): LineChange {
  return { message, reason, ...(mapId && { mapId }) };
}

function overruleOf(line: Parameter, decisions: OnLine[]): Decision<PriorityRuling> | undefined {
  const overrules = decisions.filter(
    (decision): decision is Decision<PriorityRuling> =>
      decision.ruling.kind === 'SET_PRIORITY' &&
      priorityOf(decision.ruling.lines[0]!.line) === priorityOf(line),
  );
  return overrules.find(({ mapId }) => mapId) ?? overrules[0];
}

/** The mission's decision, then the map's own, then the cut of its Fit, which never touches a safety line. */
function layersOf(line: Parameter, priority: Priority, decisions: OnLine[]): Decision<LineRuling>[] {
  const cuts = decisions.filter(
    (decision): decision is Decision<LineRuling> =>
      decision.ruling.kind !== 'SET_PRIORITY' && !needsMore(line, decision.ruling.lines[0]!.line),
  );
  return [
    cuts.find(({ mapId }) => !mapId),
    cuts.find((cut) => cut.mapId && !isFitted(cut)),
    priority === 'safety' ? undefined : cuts.find(isFitted),
  ].filter((cut) => cut !== undefined);
}

/** `decisions` are those on the line that concern this merge, latest first. The ones that take effect go in `used`. */
export function decideLine(line: Parameter, decisions: OnLine[], used: Set<string>): DecidedLine {
  const decided: DecidedLine = { rate: line.rate, excluded: false, priority: priorityOf(line), changes: [] };
  if (decisions.length === 0) return decided;
  const overrule = overruleOf(line, decisions);
  if (overrule) {
    const { priority } = overrule.ruling;
    decided.changes.push(change(overrule, `Priority changed from ${decided.priority} to ${priority}.`));
    decided.priority = priority;
    decided.priorityDecisionId = overrule.id;
    used.add(overrule.id);
  }
  for (const decision of layersOf(line, decided.priority, decisions)) {
    const { id, ruling } = decision;
    if (ruling.kind === 'EXCLUDE') {
      decided.changes.push(change(decision, 'Left out.'));
      decided.excluded = true;
    } else {
      if (ruling.fitted && compareRates(ruling.rate, decided.rate) >= 0) continue;
      decided.changes.push(change(decision, `Rate changed from ${decided.rate} Hz to ${ruling.rate} Hz.`));
      decided.rate = ruling.rate;
    }
    decided.decisionId = id;
    used.add(id);
    if (decided.excluded) break;
  }
  return decided;
}
