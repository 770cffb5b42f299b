import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { MergeLine } from './lines.ts';
import { fingerprint, type ConflictKind, type DecisionIndex } from './rulings.ts';

interface Choice {
  value: string;
  label: string;
}

export interface Conflict {
  /** Changes whenever one of the lines does, so a settlement cannot land on lines that nobody saw. */
  id: string;
  kind: ConflictKind;
  name: string;
  message: string;
  lines: MergeLine[];
  choices: Choice[];
}

/** Something on which lines may disagree. */
export interface Question<Answer> {
  kind: ConflictKind;
  message: string;
  lines: MergeLine[];
  /** Distinct by value. The first stands in for the running total while the conflict is open. */
  choices: (Choice & { answer: Answer })[];
  /** What to tell the customer of a line that the answer goes against. */
  changeFor(line: MergeLine, answer: Answer): string | undefined;
}

export function shortHash(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text))).slice(0, 32);
}

/** Answers questions from the engineer's settlements, and collects those that are still open. */
export class Referee {
  readonly open: Conflict[] = [];

  constructor(private readonly decisions: DecisionIndex) {}

  answer<Answer>(question: Question<Answer>): Answer | undefined {
    const { kind, message, lines, choices } = question;
    if (choices.length < 2) return choices[0]?.answer;

    const values = choices.map(({ value }) => value);
    const settlement = this.decisions.forConflict(kind, lines, values);
    if (!settlement) {
      const id = shortHash(kind + lines.map(fingerprint).join());
      const offered = choices.map(({ value, label }) => ({ value, label }));
      this.open.push({ id, kind, name: lines[0]!.carriedAs, message, lines, choices: offered });
      return choices[0]!.answer;
    }

    const { answer } = choices[values.indexOf(settlement.choice)]!;
    for (const line of lines) {
      const change = question.changeFor(line, answer);
      if (change) line.changes.push({ message: change, reason: settlement.reason });
    }
    return answer;
  }
}
