// `prisma migrate diff` needs a native engine from outside the registry. This drives its WebAssembly build.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';

async function loadEngine(): Promise<void> {
  const entry = createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm');
  const code = await readFile(path.join(path.dirname(entry), 'schema_engine_bg.wasm'));
  const { instance } = await WebAssembly.instantiate(code, { './schema_engine_bg.js': bindings });
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
  Reflect.get(bindings, '__wbg_set_wasm')(instance.exports);
  Reflect.get(instance.exports, '__wbindgen_start')();
}

/**
 * The engine reads catalog columns of the one-byte type "char", which Prisma's adapter refuses. So they are
 * shown to the adapter as text, and to the engine as characters again.
 */
function catalogAdapter(pool: pg.Pool): PrismaPg {
  const { CHAR, TEXT } = pg.types.builtins;
  const characterColumns = new WeakMap<object, number[]>();
  const query = pool.query.bind(pool);
  const queryAsText = async (config: pg.QueryConfig, values?: unknown[]): Promise<pg.QueryResult> => {
    const result = await query(config, values);
    const columns = (result.fields ?? []).flatMap((field, index) =>
      field.dataTypeID === CHAR ? [index] : [],
    );
    for (const index of columns) result.fields[index]!.dataTypeID = TEXT;
    if (columns.length > 0) characterColumns.set(result.rows, columns);
    return result;
  };
  return new (class extends PrismaPg {
    override async connect(): ReturnType<PrismaPg['connect']> {
      const adapter = await super.connect();
      const queryRaw = adapter.queryRaw.bind(adapter);
      adapter.queryRaw = async (sql) => {
        const result = await queryRaw(sql);
        characterColumns
          .get(result.rows)
          ?.forEach((index) => (result.columnTypes[index] = ColumnTypeEnum.Character));
        return result;
      };
      return adapter;
    }
  })(Object.assign(pool, { query: queryAsText }));
}

/** The SQL that takes a database to a Prisma schema; undefined if they agree. Blind to CHECKs and triggers. */
export async function schemaDifference(url: string, schema: string): Promise<string | undefined> {
  await loadEngine();
  const pool = new pg.Pool({ connectionString: url });
  try {
    const files = [{ path: 'schema.prisma', content: schema }];
    const adapter = bindMigrationAwareSqlAdapterFactory(catalogAdapter(pool));
    const engine = await bindings.SchemaEngine.new(
      { datamodels: [['schema.prisma', schema]] },
      () => {},
      adapter,
    );
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: '.' },
      to: { tag: 'schemaDatamodel', files },
      filters: { externalTables: [], externalEnums: [] },
      script: true,
      exitCode: true,
    });
    return exitCode === 0 ? undefined : (stdout ?? '');
  } finally {
    await pool.end();
  }
}
