import DataLoader from 'dataloader';
import { groupBy } from '../../../shared/model/group-by.ts';
import type { Context } from './context.ts';

export type Loader<Value> = (context: Context, key: string) => Promise<Value>;
export type Find<Row> = (context: Context, keys: string[]) => Promise<Row[]>;

export function loaderIn<Value>(context: Context, find: Find<Value>): DataLoader<string, Value> {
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

export function loadIfSet<Value>(
  loader: Loader<Value>,
  context: Context,
  key: string | null | undefined,
): Promise<Value | null> {
  return key == null ? Promise.resolve(null) : loader(context, key);
}
