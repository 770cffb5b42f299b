// Opens one file and reads its cells, which can take seconds, away from the page's thread.
import type { ListOptions, ListTable } from '@shared/formats/list/reading.ts';
import { cellsOf, type FileChoices } from './read-file.ts';
import { readingOf } from './reading-of.ts';

export type Order =
  | { kind: 'open'; file: File; choices: FileChoices }
  /** The rows are those that differ from the last order's, by their index. */
  | { kind: 'read'; rows: [number, string[]][]; rowCount: number; options: ListOptions };

/** An answer's lists come first and in parts, so that the page can draw between them. */
export type Reply = { list: string; items: unknown[] } | { rest: object } | { failure: string };

const ITEMS_IN_A_PART = 1000;

let table: ListTable;

async function answer(order: Order): Promise<object> {
  if (order.kind === 'open') {
    const cells = await cellsOf(order.file, order.choices);
    table = cells.table;
    return { ...table, tmats: cells.tmats };
  }
  for (const [index, row] of order.rows) table.rows[index] = row;
  table.rows.length = order.rowCount;
  return { ...readingOf(table, order.options), table: undefined };
}

function send(reply: Reply): void {
  postMessage(reply);
}

function sendInParts(result: object): void {
  const rest: Record<string, unknown> = {};
  for (const [list, value] of Object.entries(result)) {
    if (!Array.isArray(value) || value.length <= ITEMS_IN_A_PART) rest[list] = value;
    else {
      for (let at = 0; at < value.length; at += ITEMS_IN_A_PART)
        send({ list, items: value.slice(at, at + ITEMS_IN_A_PART) });
    }
  }
  send({ rest });
}

addEventListener('message', ({ data }: MessageEvent<Order>) => {
  answer(data)
    .then(sendInParts)
    .catch((error: Error) => send({ failure: error.message }));
});
