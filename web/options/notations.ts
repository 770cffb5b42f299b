import { parseRate } from '../../shared/model/rate.ts';

type Reading<Value> = { value: Value } | { problem: string };

/** How one kind of option is typed into a text field and shown in it. */
export interface Notation<Value> {
  read: (text: string) => Reading<Value>;
  write: (value: Value) => string;
}

const LONGEST_RANGE = 2048;

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): Notation<number> {
  const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
  return {
    read: (text) =>
      /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most
        ? { value: Number(text) }
        : { problem: `Give a whole number ${range}, in digits only.` },
    write: String,
  };
}

export const positiveNumber: Notation<number> = {
  read: (text) =>
    /^\d*\.?\d+$/.test(text) && Number(text) > 0
      ? { value: Number(text) }
      : { problem: 'Give a number above 0, such as 10 or 0.5.' },
  write: String,
};

export const exactNumber: Notation<string> = {
  read: (text) => {
    const parsed = parseRate(text);
    return parsed.ok ? { value: parsed.rate } : { problem: `${parsed.reason}.` };
  },
  write: String,
};

/** The server checks that the digits fit the word length. 0s and 1s are hex digits too. */
export function hexDigits(example: string): Notation<string> {
  return {
    read: (text) => {
      const digits = text.replace(/^0x|\s/gi, '').toUpperCase();
      return /^[\dA-F]+$/.test(digits)
        ? { value: digits }
        : { problem: `Give hex digits, such as ${example}.` };
    },
    write: String,
  };
}

export const plainText: Notation<string> = { read: (text) => ({ value: text }), write: String };

function readItem(item: string, ranges: boolean): number[] | undefined {
  const [, first, last = first] = (ranges ? /^(\d+)(?:\s*[-–]\s*(\d+))?$/ : /^(\d+)$/).exec(item) ?? [];
  const length = Number(last) - Number(first) + 1;
  if (!(Number(first) >= 1 && length >= 1 && length <= LONGEST_RANGE)) return undefined;
  return Array.from({ length }, (_, step) => Number(first) + step);
}

/** Whole numbers between commas, and with `ranges` also runs such as 5-8. */
export function numberList({ ranges }: { ranges: boolean }): Notation<number[]> {
  return {
    read: (text) => {
      // "51,200" could be one number or two, and a guess either way would go unnoticed.
      if (/(?<!\d)\d{1,3},\d{3}(?!\d)/.test(text)) {
        return { problem: 'Leave out thousands marks, and put a space after each comma between numbers.' };
      }
      const items = text.split(',').map((item) => item.trim());
      const numbers = items.filter(Boolean).map((item) => readItem(item, ranges));
      return numbers.length > 0 && numbers.every((run) => run !== undefined)
        ? { value: [...new Set(numbers.flat())] }
        : { problem: `Give whole numbers between commas, such as ${ranges ? '3, 10-12' : '51200, 64000'}.` };
    },
    write: (numbers) => numbers.join(', '),
  };
}
