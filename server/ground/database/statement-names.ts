/** Each connection keeps every named statement and its plan, so both the number and the size are bounded. */
const MOST_STATEMENTS = 300;
const MOST_ARGUMENTS = 30;

/**
 * Names the short reads, so that PostgreSQL parses and plans each once for a connection. That takes it longer
 * than running them. The empty name stands for a statement that is not kept.
 */
export function statementNamer(): (query: { sql: string; args: unknown[] }) => string {
  const names = new Map<string, string>();
  return ({ sql, args }) => {
    const known = names.get(sql);
    if (known) return known;
    if (names.size >= MOST_STATEMENTS || args.length > MOST_ARGUMENTS || !/^\s*(SELECT|WITH)\b/.test(sql))
      return '';
    const name = `read_${names.size}`;
    names.set(sql, name);
    return name;
  };
}
