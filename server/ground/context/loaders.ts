import DataLoader from 'dataloader';
import { groupBy } from '../../../shared/model/group-by.ts';
import type { Context } from './context.ts';

export type Loader<Value> = (context: Context, key: string) => Promise<Value>;
type Find<Row> = (context: Context, keys: string[]) => Promise<Row[]>;

function loaderIn<Value>(context: Context, find: Find<Value>): DataLoader<string, Value> {
  let loader = context.loaders.get(find) as DataLoader<string, Value> | undefined;
  if (!loader) {
    loader = new DataLoader((keys) => find(context, [...keys]));
    context.loaders.set(find, loader);
  }
  return loader;
}

/** `find` gives one value for each key, in order. */
export function batchLoader<Value>(find: Find<Value>): Loader<Value> {
  return (context, key) => loaderIn(context, find).load(key);
}

/** All the rows that belong to each key. */
export function listLoader<Row>(keyOf: (row: Row) => string | null, find: Find<Row>): Loader<Row[]> {
  return batchLoader(async (context, keys) => {
    const rows = groupBy(await find(context, keys), keyOf);
    return keys.map((key) => rows.get(key) ?? []);
  });
}

export interface RowLoader<Row> extends Loader<Row> {
  /** Takes rows that another query has just read, so that they are not read again. It gives them back. */
  remember<Read extends Row | Row[] | null>(context: Context, read: Read): Read;
}

/** The row that a foreign key names, which therefore exists. */
export function rowLoader<Row extends { id: string }>(find: Find<Row>): RowLoader<Row> {
  const inOrder: Find<Row> = async (context, ids) => {
    const rows = new Map((await find(context, ids)).map((row) => [row.id, row]));
    return ids.map((id) => rows.get(id)!);
  };
  const remember: RowLoader<Row>['remember'] = (context, read) => {
    for (const row of [read ?? []].flat() as Row[]) loaderIn(context, inOrder).prime(row.id, row);
    return read;
  };
  return Object.assign(batchLoader(inOrder), { remember });
}

export function loadIfSet<Value>(
  loader: Loader<Value>,
  context: Context,
  key: string | null | undefined,
): Promise<Value | null> {
  return key == null ? Promise.resolve(null) : loader(context, key);
}
