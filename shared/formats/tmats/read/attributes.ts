import { groupBy } from '../../../model/group-by.ts';
import { cutText } from '../../../model/text.ts';
import { quoted } from '../../list/problems.ts';
import { Unreadable } from './notes.ts';

const FIRST_INDEX = /^([^-]+)-(\d{1,9})(?!\d)(.*)$/;
const LONGEST_KEYWORD = 1024;
const WHOLE_NUMBER = /^\+?\d{1,9}(?:\.0{0,20})?$/;

/** The attributes of one group, such as P-1, or of one numbered item in it, by what is left of their code names. */
export class Attributes {
  readonly values = new Map<string, string>();

  constructor(
    readonly group: string,
    private readonly indexes = '',
  ) {}

  /** The code name as the file has it, for messages. */
  label(code: string): string {
    return `${this.group}\\${code}${this.indexes}`;
  }

  /** An empty value counts as none. */
  text(code: string): string | undefined {
    return this.values.get(code) || undefined;
  }

  /** In upper case, and cut short so that a huge one costs no more each time that it is asked for. */
  keyword(code: string): string | undefined {
    const text = this.text(code);
    return text && cutText(text, LONGEST_KEYWORD).toUpperCase();
  }

  /** For attributes that nothing depends on: undefined unless the value is a whole number. */
  hint(code: string): number | undefined {
    const text = this.text(code) ?? '';
    return WHOLE_NUMBER.test(text) ? Number(text) : undefined;
  }

  /** A whole number. Without a fallback, it has to be there. */
  whole(code: string, fallback?: number): number {
    const text = this.text(code);
    const value = text === undefined ? fallback : this.hint(code);
    if (value !== undefined) return value;
    const fault = text === undefined ? 'is missing' : `is ${quoted(text)}, not a whole number`;
    throw new Unreadable(`${this.label(code)} ${fault}`);
  }

  /** Splits by the next index, in its order: WP-2-1 becomes WP-1 of the second item. */
  items(): Attributes[] {
    const items = new Map<number, Attributes>();
    for (const [code, value] of this.values) {
      const match = FIRST_INDEX.exec(code);
      if (!match) continue;
      const index = Number(match[2]);
      const item = items.get(index) ?? new Attributes(this.group, `${this.indexes}-${index}`);
      item.values.set(match[1]! + match[3]!, value);
      items.set(index, item);
    }
    return [...items].sort(([a], [b]) => a - b).map(([, item]) => item);
  }

  /** The items that give this attribute. */
  itemsWith(code: string): Attributes[] {
    return this.items().filter((item) => item.text(code) !== undefined);
  }
}

/** Groups link by equal values, whatever their case. */
export function groupsByValue(groups: Attributes[], code: string): Map<string, Attributes[]> {
  return groupBy(groups, (group) => group.keyword(code) ?? '');
}
