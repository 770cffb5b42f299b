import type { ApolloClient } from '@apollo/client';
import { useApolloClient } from '@apollo/client/react';
import { useEffect, useEffectEvent, useState } from 'react';

const RETRY_MILLISECONDS = 3000;

interface ListPage<Node> {
  nodes: Node[];
  nextCursor: string | null;
}

/** The rest of a paged list. */
export async function nodesAfter<Node>(
  cursor: string | null,
  readPage: (after: string | null) => Promise<ListPage<Node> | undefined>,
): Promise<Node[]> {
  const { nodes = [], nextCursor } = (await readPage(cursor)) ?? {};
  return nextCursor ? [...nodes, ...(await nodesAfter(nextCursor, readPage))] : nodes;
}

/** A whole list, for a picker. The page's own query keeps its start current, and any more is read behind it. */
export function useWholeList<Node extends { id: string }>(
  start: ListPage<Node> | undefined,
  readPage: (client: ApolloClient, after: string | null) => Promise<ListPage<Node> | undefined>,
): Node[] {
  const client = useApolloClient();
  const [rest, setRest] = useState<Node[]>([]);
  const { nodes = [], nextCursor } = start ?? {};
  const read = useEffectEvent((after: string | null) => readPage(client, after));
  useEffect(() => {
    if (!nextCursor) return undefined;
    let wanted = true;
    let timer: ReturnType<typeof setTimeout>;
    const ask = (): void =>
      void nodesAfter(nextCursor, (after) => read(after)).then(
        (later) => wanted && setRest(later),
        () => wanted && (timer = setTimeout(ask, RETRY_MILLISECONDS)),
      );
    ask();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [nextCursor]);
  return nextCursor ? [...nodes, ...rest.filter(({ id }) => !nodes.some((node) => node.id === id))] : nodes;
}
