// Loaders of whole rows, as Prisma would give them.
import { Prisma } from '../database/generated/client.ts';
import type { Context } from './context.ts';
import { batchLoader, listLoader, loaderIn, type Find, type Loader } from './loaders.ts';

type Table = Prisma.ModelName;
type RowOf<Of extends Table> = Prisma.TypeMap['model'][Of]['payload']['scalars'];
type Column<Of extends Table> = keyof RowOf<Of> & string;
type Order<Of extends Table> = Partial<Record<Column<Of>, Prisma.SortOrder>>;
type TableWithId = { [Of in Table]: RowOf<Of> extends { id: string } ? Of : never }[Table];

/** It names the columns, since a prepared `SELECT *` fails once another server has added one. */
function rowsWith<Of extends Table>(table: Of, key: string, order: Order<Of> = {}): Find<RowOf<Of>> {
  const columns = Object.keys(Prisma[`${table as Table}ScalarFieldEnum`]).map((name) => `"${name}"`);
  const terms = Object.entries(order).map(([name, direction]) => `"${name}" ${direction}`);
  const select = Prisma.raw(`SELECT ${columns.join(', ')} FROM "${table}" WHERE "${key}"`);
  const orderBy = Prisma.raw(terms.length > 0 ? `ORDER BY ${terms.join(', ')}` : '');
  return ({ reader }, keys) => reader.$queryRaw`${select} = ANY(${keys}) ${orderBy}`;
}

export interface RowLoader<Row> extends Loader<Row> {
  /** Takes rows that another query has just read, so that they are not read again. It gives them back. */
  remember<Read extends Row | Row[] | null>(context: Context, read: Read): Read;
}

/** The row that a foreign key names, which therefore exists. */
export function rowLoader<Of extends TableWithId>(table: Of): RowLoader<RowOf<Of>> {
  type Row = RowOf<Of> & { id: string };
  const find = rowsWith(table, 'id') as Find<Row>;
  const inOrder: Find<RowOf<Of>> = async (context, ids) => {
    const rows = new Map((await find(context, ids)).map((row) => [row.id, row]));
    return ids.map((id) => rows.get(id)!);
  };
  const remember: RowLoader<RowOf<Of>>['remember'] = (context, read) => {
    for (const row of [read ?? []].flat() as Row[]) loaderIn(context, inOrder).prime(row.id, row);
    return read;
  };
  return Object.assign(batchLoader(inOrder), { remember });
}

/** All the rows that name each parent in their column `key`. */
export function childrenLoader<Of extends Table>(
  table: Of,
  key: Column<Of>,
  order?: Order<Of>,
): Loader<RowOf<Of>[]> {
  return listLoader((row) => row[key] as string, rowsWith(table, key, order));
}
