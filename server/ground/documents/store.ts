import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import type { Transaction } from '../database/client.ts';
import { Prisma } from '../database/generated/client.ts';
import { keepInMemory } from './documents.ts';
import type { Hashed } from './hash.ts';
import type { JsonText } from './json-text.ts';
import { shortPieces, textOf } from './pieces.ts';

/** How many pieces each transaction has sent. */
const piecesSent = new WeakMap<Transaction, number>();

/**
 * The text as a `json` value for a statement of this transaction. Prisma copies an argument several times over, so
 * a long text is sent ahead in pieces, as settings that last until the transaction ends.
 */
export async function jsonValue(tx: Transaction, json: JsonText<unknown>): Promise<Prisma.Sql> {
  if (!json.isLong) return Prisma.sql`${json.text}::text::json`;
  const names: string[] = [];
  for (const piece of shortPieces(json.pieces)) {
    const number = (piecesSent.get(tx) ?? 0) + 1;
    piecesSent.set(tx, number);
    names.push(`cyclemap.piece_${number}`);
    await tx.$executeRaw`SELECT set_config(${names.at(-1)}, ${textOf([piece])}, true) IS NULL`;
  }
  return Prisma.sql`(SELECT string_agg(current_setting(name), '' ORDER BY place)::json
    FROM unnest(${names}::text[]) WITH ORDINALITY AS pieces(name, place))`;
}

export async function storeList(
  tx: Transaction,
  { hash, text }: Hashed<Omit<Parameter, 'rate'>[]>,
): Promise<string> {
  if ((await tx.parameterList.count({ where: { hash } })) === 0) {
    await tx.$executeRaw`
      INSERT INTO "ParameterList" ("hash", "parameters") VALUES (${hash}, ${await jsonValue(tx, keepInMemory(hash, text))})
      ON CONFLICT DO NOTHING`;
  }
  return hash;
}

/** Its hash is that of the whole map file, with the parameters. */
export async function storeLayout(tx: Transaction, { hash, text }: Hashed<DataCycleMap>): Promise<string> {
  if (text.isLong && (await tx.mapLayout.count({ where: { contentHash: hash } })) > 0) return hash;
  await tx.$executeRaw`
    INSERT INTO "MapLayout" ("contentHash", "map") VALUES (${hash}, ${await jsonValue(tx, keepInMemory(hash, text))})
    ON CONFLICT DO NOTHING`;
  return hash;
}
