import { invalidInput } from '../policy/refusal.ts';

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

function positionAfter(all: readonly { id: string }[], cursor: string): number {
  const [, position, id] = /^(\d{1,9}):(.*)$/s.exec(cursor) ?? [];
  if (position === undefined) throw invalidInput('after', 'after is not a cursor of this list.');
  return all.findIndex((node) => node.id === id) + 1 || Number(position);
}

/** The cursor names an item, so additions do not shift a page, and its position, in case the item has gone. */
export function sliceOf<Node extends { id: string }>(
  all: readonly Node[],
  { size, after }: PageBounds,
): PageSlice<Node> {
  const start = after == null ? 0 : positionAfter(all, after);
  const nodes = all.slice(start, start + size);
  const last = start + nodes.length - 1;
  const more = nodes.length > 0 && last < all.length - 1;
  return { nodes, total: all.length, nextCursor: more ? `${last}:${all[last]!.id}` : null };
}
