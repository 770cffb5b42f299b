import { useEffect, useMemo, useRef, useState } from 'react';
import type { ListReading, ListTable } from '@shared/formats/list/reading.ts';
import type { OpenedFile, ReadingChoices } from './open-file.ts';
import { readingOf } from './reading-of.ts';

/** A table of this size reads between two keystrokes, so its preview is never behind. */
const MOST_CHARACTERS_READ_AT_ONCE = 60_000;

interface Answer {
  opened: OpenedFile;
  table: ListTable;
  options: ReadingChoices;
  reading: ListReading;
}

function isShort({ rows }: ListTable): boolean {
  let characters = 0;
  return rows.every((row) => (characters += row.join().length + 1) <= MOST_CHARACTERS_READ_AT_ONCE);
}

/** What a table reads as. While a long one is read again, it gives the last reading with the present cells. */
export function useReading(
  opened: OpenedFile,
  table: ListTable,
  options: ReadingChoices,
  wordBits: number,
): { reading: ListReading; behind: boolean } {
  const [answer, setAnswer] = useState<Answer>();
  const last = answer?.opened === opened ? answer : { table: opened.table, ...opened.first };
  const atOnce = useMemo(
    () => (isShort(table) ? readingOf(table, { ...options, wordBits }) : undefined),
    [table, options, wordBits],
  );
  const behind = !atOnce && (last.table !== table || last.options !== options);

  const asked = useRef<OpenedFile>(undefined);
  useEffect(() => {
    // Corrections made meanwhile are read together, once the answer has come.
    if (!behind || asked.current === opened) return;
    asked.current = opened;
    void opened
      .read(table, { ...options, wordBits })
      .catch(({ message }: Error) => ({ ...opened.first.reading, table, problems: [{ message }] }))
      .then((reading) => {
        asked.current = undefined;
        setAnswer({ opened, table, options, reading });
      });
  }, [behind, answer, opened, table, options, wordBits]);

  const reading = useMemo(() => atOnce ?? { ...last.reading, table }, [atOnce, last.reading, table]);
  return { reading, behind };
}
