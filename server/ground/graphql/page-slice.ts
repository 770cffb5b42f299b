import { invalidInput, type Refused } from '../policy/refusal.ts';

/** A page as plain data, which a job can return. */
export interface PageSlice<Node> {
  nodes: Node[];
  total: number;
  nextCursor: string | null;
}

export interface PageBounds {
  size: number;
  after?: string | null;
}

/** An item's place in its list. No two items have the same one. */
export type SortKey = readonly (string | number)[];
export type Order<Node> = (node: Node) => SortKey;

const collator = new Intl.Collator('en');

function compareKeys(a: SortKey, b: SortKey): number {
  for (const [index, one] of a.entries()) {
    const other = b[index] ?? '';
    if (one === other) continue;
    const difference = typeof one === 'number' ? one - Number(other) : collator.compare(one, String(other));
    if (difference) return difference;
  }
  return 0;
}

export function sortedBy<Node>(all: readonly Node[], order: Order<Node>): Node[] {
  const keyed = all.map((node) => ({ node, key: order(node) }));
  return keyed.sort((a, b) => compareKeys(a.key, b.key)).map(({ node }) => node);
}

/** Our ids are hexadecimal, and rise with time. */
export function oldestFirst({ id }: { id: string }): SortKey {
  return [id];
}

export function newestFirst({ id }: { id: string }): SortKey {
  return [id.replace(/[\da-f]/g, (digit) => (15 - parseInt(digit, 16)).toString(16))];
}

export function highestNumberFirst({ number }: { number: number }): SortKey {
  return [-number];
}

export function byNameThenAge({ name, id }: { name: string; id: string }): SortKey {
  return [name, id];
}

export function notACursor(): Refused {
  return invalidInput('after', 'after is not a cursor of this list.');
}

export function keyOfCursor(cursor: string): SortKey {
  try {
    const key: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    if (
      Array.isArray(key) &&
      key.length > 0 &&
      key.every((part) => ['string', 'number'].includes(typeof part))
    )
      return key;
  } catch {
    // Refused below, like any other text that is no cursor.
  }
  throw notACursor();
}

/**
 * The cursor is the last item's key, so the next page starts in the right place whatever has come or gone meanwhile.
 * Where keys can shift, `relocate` gives the present key of the cursor's item.
 */
export function sliceOf<Node>(
  all: readonly Node[],
  { size, after }: PageBounds,
  order: Order<Node>,
  relocate: (key: SortKey) => SortKey = (key) => key,
): PageSlice<Node> {
  const last = after == null ? undefined : relocate(keyOfCursor(after));
  const rest = sortedBy(last ? all.filter((node) => compareKeys(order(node), last) > 0) : all, order);
  const nodes = rest.slice(0, size);
  const more = nodes.length > 0 && rest.length > size;
  const nextCursor = more ? Buffer.from(JSON.stringify(order(nodes.at(-1)!))).toString('base64url') : null;
  return { nodes, total: all.length, nextCursor };
}
