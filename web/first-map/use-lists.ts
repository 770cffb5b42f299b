import { useEffect, useState } from 'react';
import { describeProblem } from '@shared/formats/list/problems.ts';
import type { Parameter } from '@shared/model/parameter.ts';
import { fileWarnings, openFile } from '@/requests/import/open-file.ts';

export interface ReadList {
  /** The whole list only when there are no problems. */
  parameters: Parameter[];
  problems: string[];
  warnings: string[];
}

async function readList(file: File, wordBits: number, signal: AbortSignal): Promise<ReadList> {
  try {
    const opened = await openFile(file, {}, wordBits, signal);
    opened.close();
    const { parameters, problems, warnings } = opened.first.reading;
    const empty = parameters.length + problems.length === 0 ? ['It has no parameters.'] : [];
    return {
      parameters,
      problems: [...problems.map((problem) => describeProblem(problem)), ...empty],
      warnings: [...fileWarnings(opened), ...warnings].map((warning) => describeProblem(warning)),
    };
  } catch (error) {
    return { parameters: [], problems: [(error as Error).message], warnings: [] };
  }
}

/** What each file reads as, or undefined while it is being read. A size in words depends on the word length. */
export function useLists(files: File[], wordBits: number): (file: File) => ReadList | undefined {
  const [read, setRead] = useState<{ file: File; wordBits: number; list: ReadList }[]>([]);
  const listOf = (file: File): ReadList | undefined =>
    read.find((each) => each.file === file && each.wordBits === wordBits)?.list;
  // One at a time, since each takes a worker and the memory of a whole file.
  const next = files.find((file) => !listOf(file));
  useEffect(() => {
    if (!next) return;
    const unwanted = new AbortController();
    void readList(next, wordBits, unwanted.signal).then((list) => {
      if (!unwanted.signal.aborted)
        setRead((before) => [...before.filter(({ file }) => file !== next), { file: next, wordBits, list }]);
    });
    return () => unwanted.abort();
  }, [next, wordBits]);
  return listOf;
}
