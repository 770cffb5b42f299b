import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { MergeLine } from './lines.ts';
import { CATALOGUE, fingerprint, type ConflictKind, type DecisionIndex } from './rulings.ts';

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

/** Says which of the choices is the catalogue's, where it has a say. */
function wordsOf<Answer>(question: Question<Answer>): Pick<Conflict, 'message' | 'choices'> {
  const { message, lines, choices } = question;
  const entry = lines.find(({ requestId }) => requestId === CATALOGUE);
  const listed = entry && choices.find(({ answer }) => !question.changeFor(entry, answer));
  return {
    message: listed ? `${message} The catalogue has ${listed.label}.` : message,
    choices: choices.map(({ value, label }) => ({
      value,
      label: value === listed?.value ? `${label}, as the catalogue has it` : label,
    })),
  };
}

/** Answers questions from the engineer's settlements, and collects those that are still open. */
export class Referee {
  readonly open: Conflict[] = [];

  constructor(private readonly decisions: DecisionIndex) {}

  answer<Answer>(question: Question<Answer>): Answer | undefined {
    const { kind, lines, choices } = question;
    if (choices.length < 2) return choices[0]?.answer;

    const values = choices.map(({ value }) => value);
    const settlement = this.decisions.forConflict(kind, lines, values);
    if (!settlement) {
      const id = shortHash(kind + lines.map(fingerprint).join());
      this.open.push({ id, kind, name: lines[0]!.carriedAs, lines, ...wordsOf(question) });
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
