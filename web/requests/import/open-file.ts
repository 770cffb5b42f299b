import type { ListOptions, ListProblem, ListReading, ListTable } from '@shared/formats/list/reading.ts';
import type { Order, Reply } from './file-worker.ts';
import type { FileCells, FileChoices } from './read-file.ts';

export type ReadingChoices = Pick<ListOptions, 'headerRow' | 'decimalMark' | 'columns' | 'mayLack'>;

export interface OpenedFile extends FileCells {
  /** What the cells read as before any correction, and the choices that gave it. */
  first: { options: ReadingChoices; reading: ListReading };
  /** Reads the file's table as it has been corrected. Wait for one reading before asking for the next. */
  read: (table: ListTable, options: ListOptions) => Promise<ListReading>;
  close: () => void;
}

function ask<Answer>(worker: Worker, order: Order): Promise<Answer> {
  const lists: Record<string, unknown[]> = {};
  return new Promise((resolve, reject) => {
    worker.onerror = () => reject(new Error('The file could not be read. Reload the page, and try again.'));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('list' in data) (lists[data.list] ??= []).push(...data.items);
      else if ('rest' in data) resolve({ ...data.rest, ...lists } as Answer);
      else reject(new Error(data.failure));
    };
    worker.postMessage(order);
  });
}

/** Reads a file in the browser: nothing of it reaches the server until the user takes its parameters. */
export async function openFile(
  file: File,
  choices: FileChoices,
  wordBits: number,
  signal: AbortSignal,
): Promise<OpenedFile> {
  const worker = new Worker(new URL('./file-worker.ts', import.meta.url));
  const close = (): void => worker.terminate();
  signal.addEventListener('abort', close);
  try {
    const { tmats, ...table } = await ask<ListTable & Pick<FileCells, 'tmats'>>(worker, {
      kind: 'open',
      file,
      choices,
    });
    let sent = table.rows;
    const read: OpenedFile['read'] = async (corrected, options) => {
      const rows = [...corrected.rows.entries()].filter(([index, row]) => row !== sent[index]);
      sent = corrected.rows;
      const reading = await ask<ListReading>(worker, { kind: 'read', rows, rowCount: sent.length, options });
      return { ...reading, table: corrected };
    };
    const options: ReadingChoices = tmats ? { decimalMark: '.' } : { mayLack: choices.mayLack };
    return {
      table,
      tmats,
      first: { options, reading: await read(table, { ...options, wordBits }) },
      read,
      close,
    };
  } catch (error) {
    close();
    throw error;
  } finally {
    signal.removeEventListener('abort', close);
  }
}

/** What is to be said of the file as a whole. */
export function fileWarnings({ table, tmats }: OpenedFile): ListProblem[] {
  const others = table.listSheets?.filter((sheet) => sheet !== table.sheet) ?? [];
  const sheetNotes =
    others.length > 0 ? [`Only this sheet is read. There are also lists on: ${others.join(', ')}.`] : [];
  return [...sheetNotes, ...(tmats?.notes ?? [])].map((message) => ({ message }));
}
