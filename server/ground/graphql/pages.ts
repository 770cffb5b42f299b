import { ArgsType, Int, ObjectType, Root, type ClassType } from 'type-graphql';
import type { Context } from '../context/context.ts';
import type { Loader } from '../context/loaders.ts';
import { invalidInput } from '../policy/refusal.ts';
import { field, optionalField } from './decorators.ts';
import { sliceOf, type Order, type PageBounds, type PageSlice } from './page-slice.ts';

export const DEFAULT_PAGE_SIZE = 50;
const MAX_PAGE_SIZE = 500;

export interface Page<Node> {
  nodes: Node[];
  /** Counting may take a query of its own, which should run only if the count is asked for. */
  count: () => number | Promise<number>;
  nextCursor: string | null;
}

@ArgsType()
export class PageArgs {
  @optionalField(() => Int, `How many to give: ${DEFAULT_PAGE_SIZE} by default, ${MAX_PAGE_SIZE} at most.`)
  first?: number | null;

  @optionalField(() => String, 'The `nextCursor` of the page before.')
  after?: string | null;
}

export function pageType(name: string, nodeType: () => ClassType): ClassType {
  @ObjectType(`${name}Page`, { description: `One page of a list of ${name}.` })
  class PageType {
    @field(() => [nodeType()], 'The items of this page.')
    nodes!: unknown[];

    @field(() => Int, 'How many there are on all pages.')
    totalCount(@Root() { count }: Page<unknown>): number | Promise<number> {
      return count();
    }

    @optionalField(() => String, 'Pass it as `after` for the next page. Null on the last one.')
    nextCursor?: string;
  }
  return PageType;
}

export function pageSize({ first }: PageArgs): number {
  const size = first ?? DEFAULT_PAGE_SIZE;
  if (size < 0 || size > MAX_PAGE_SIZE) throw invalidInput('first', `first must be 0 to ${MAX_PAGE_SIZE}.`);
  return size;
}

export function boundsOf(args: PageArgs): PageBounds {
  return { size: pageSize(args), after: args.after };
}

export function asPage<Node>({ nodes, total, nextCursor }: PageSlice<Node>): Page<Node> {
  return { nodes, count: () => total, nextCursor };
}

export function pageOf<Node>(all: readonly Node[], args: PageArgs, order: Order<Node>): Page<Node> {
  return asPage(sliceOf(all, boundsOf(args), order));
}

/** Pages a list of light rows, and loads in full only those on the page. */
export async function loadPage<Head extends { id: string }, Node>(
  context: Context,
  heads: readonly Head[],
  args: PageArgs,
  order: Order<Head>,
  loader: Loader<Node>,
): Promise<Page<Node>> {
  const page = pageOf(heads, args, order);
  return { ...page, nodes: await Promise.all(page.nodes.map(({ id }) => loader(context, id))) };
}

/** For a query that took one row more than the page holds, to learn whether another page follows. */
export function keysetPage<Node extends { id: string | number }>(
  rows: Node[],
  args: PageArgs,
  count: () => Promise<number>,
): Page<Node> {
  const nodes = rows.slice(0, pageSize(args));
  const last = nodes.at(-1);
  return { nodes, count, nextCursor: last && rows.length > nodes.length ? String(last.id) : null };
}
