import { hasMeaning, MEANING_FIELDS } from '../model/meaning/cells.ts';
import type { Parameter, Priority } from '../model/parameter.ts';
import type { Rate } from '../model/rate.ts';

export type ConflictKind =
  | 'SIMILAR_NAMES'
  | 'SIZE'
  | 'UNITS'
  | 'EXACT_RATE'
  | 'KIND'
  | 'GROUP'
  | 'FORMAT'
  | 'CONVERSION'
  | 'RANGE'
  | 'HIGHEST_RATE'
  | 'RESTRICTED';

/** Stands for the request of a line that is a catalogue's entry. */
export const CATALOGUE = 'catalogue';

/** A line as it stood when the engineer ruled on it. */
export interface SeenLine {
  requestId: string;
  line: Parameter;
}

interface RulingBase {
  lines: SeenLine[];
  reason: string;
}

export type LineRuling = RulingBase & {
  /** Set on a cut that a Fit proposed. The map's next Fit starts without it. */
  fitted?: true;
} & ({ kind: 'EXCLUDE' } | { kind: 'CHANGE_RATE'; rate: Rate });

export interface PriorityRuling extends RulingBase {
  kind: 'SET_PRIORITY';
  priority: Priority;
}

export interface Settlement extends RulingBase {
  kind: 'SETTLE';
  conflict: ConflictKind;
  choice: string;
  /** The choice in words. */
  label: string;
}

export type Ruling = LineRuling | PriorityRuling | Settlement;

export interface Decision<Kind extends Ruling = Ruling> {
  id: string;
  ruling: Kind;
  /** The one map that it holds for. Without one it holds for every map. */
  mapId?: string | null;
}

export function isFitted({ ruling }: Decision): boolean {
  return 'fitted' in ruling;
}

/** Equal exactly when no cell that a map depends on differs, wherever in its request the line now stands. */
export function fingerprint({ requestId, line }: SeenLine): string {
  const {
    name,
    rate,
    bits,
    kind = 'sampled',
    group = '',
    exact = false,
    units = '',
    description = '',
  } = line;
  // Left out where there is none, so that such a conflict keeps the id that a client may hold.
  const meaning = hasMeaning(line) ? MEANING_FIELDS.map((field) => line[field] ?? '') : [];
  return JSON.stringify([requestId, name, rate, bits, kind, group, exact, units, description, ...meaning]);
}

/** Finds the decisions that still hold, and remembers which of them were used. */
export class DecisionIndex {
  readonly used = new Set<string>();
  private readonly byLine = new Map<string, Decision[]>();

  /** Oldest first: a later decision on the same matter wins. */
  constructor(decisions: readonly Decision[]) {
    for (const decision of decisions) {
      for (const key of decision.ruling.lines.map(fingerprint)) {
        this.byLine.set(key, [decision, ...(this.byLine.get(key) ?? [])]);
      }
    }
  }

  private on(line: SeenLine): Decision[] {
    return this.byLine.size === 0 ? [] : (this.byLine.get(fingerprint(line)) ?? []);
  }

  /** The exclusions, rates and priorities that were decided on the line as it stands, latest first. */
  onLine(line: SeenLine): Decision<LineRuling | PriorityRuling>[] {
    return this.on(line).filter(
      (decision): decision is Decision<LineRuling | PriorityRuling> => decision.ruling.kind !== 'SETTLE',
    );
  }

  /**
   * A settlement holds while the engineer has seen every line of the conflict and the choice is still on offer.
   * It may have seen more, so that it also serves a map that carries fewer requests.
   */
  forConflict(kind: ConflictKind, lines: SeenLine[], choices: string[]): Settlement | undefined {
    const [first = [], ...others] = lines.map((line) => this.on(line));
    for (const decision of first) {
      const { ruling } = decision;
      if (ruling.kind !== 'SETTLE' || ruling.conflict !== kind || !choices.includes(ruling.choice)) continue;
      if (!others.every((decisions) => decisions.includes(decision))) continue;
      this.used.add(decision.id);
      return ruling;
    }
    return undefined;
  }
}
