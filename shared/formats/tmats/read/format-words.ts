// Words that the P group gives to something other than measurements. But for the counters, these attributes are
// read by unconfirmed rules, and whole words of every minor frame are taken, so as to err on the safe side.
import type { Attributes } from './attributes.ts';
import type { LinkFrame } from './frame.ts';
import { frameRun, wordRun, type Fragment, type LeftOut } from './locations.ts';
import { attempt, Unreadable } from './notes.ts';

function inEveryFrame(frame: LinkFrame, first: number | undefined, count = 1, step = 1): Fragment[] {
  if (first === undefined || count === 0) return [];
  const words = attempt(() => wordRun(frame, first, step, first + (count - 1) * step));
  return words instanceof Unreadable ? [] : [{ words, frames: frameRun(frame, 1, 1) }];
}

/** `prefix` 1 is the count of words, 2 how they are given, 3 each word or the first, and 4 the interval. */
function insertedWords(item: Attributes, prefix: string, frame: LinkFrame): Fragment[] {
  const listed = [item, ...item.items()].flatMap((word) => word.hint(`${prefix}3`) ?? []);
  const mode = item.keyword(`${prefix}2`);
  if (mode !== 'FI' && mode !== 'CW') return listed.flatMap((word) => inEveryFrame(frame, word));
  const step = mode === 'FI' ? item.hint(`${prefix}4`) : 1;
  return inEveryFrame(frame, listed[0], item.hint(`${prefix}1`), step);
}

function checkWord(format: Attributes, frame: LinkFrame): Fragment[] {
  const kind = format.keyword('CRC') ?? 'N';
  if (kind === 'N') return [];
  const bits = kind === 'E' ? 32 : 16;
  const start = format.hint('CRCCB') ?? frame.minorFrameBits - bits + 1;
  const wordOf = (bit: number): number => Math.ceil((bit - frame.syncBits) / frame.wordBits);
  return inEveryFrame(frame, wordOf(start), wordOf(start + bits - 1) - wordOf(start) + 1);
}

export function formatWords(format: Attributes, frame: LinkFrame): LeftOut[] {
  const items = format.items();
  const each = (count: string, name: string, fragmentsOf: (item: Attributes) => Fragment[]): LeftOut[] =>
    format.hint(count) === 0
      ? []
      : items
          .map(fragmentsOf)
          .filter((fragments) => fragments.length > 0)
          .map((fragments, index) => ({ name: `${name} ${index + 1}`, fragments }));
  return [
    ...each('ISF\\N', 'Subframe ID', (id) =>
      id.hint('IDC4') === 0 ? [] : inEveryFrame(frame, id.hint('IDC1')),
    ),
    ...each('AEF\\N', 'Embedded format', (item) => insertedWords(item, 'AEF', frame)),
    ...each('ADM\\N', 'Merged data', (item) => insertedWords(item, 'ADM', frame)),
    ...each('C7\\N', 'Chapter 7 segment', (item) =>
      inEveryFrame(frame, item.hint('C7FW'), item.hint('C7NW')),
    ),
    { name: 'Format ID', fragments: inEveryFrame(frame, format.hint('FFI1')) },
    { name: 'CRC', fragments: checkWord(format, frame) },
  ];
}
