import { useApolloClient, useQuery } from '@apollo/client/react';
import { useDocumentVisibility } from '@mantine/hooks';
import { useEffect } from 'react';
import { graphql } from '@/graphql/generated/index.ts';

export const MARK_READ = graphql(`
  mutation MarkNewsRead($ids: [ID!], $until: DateTime) {
    markNewsRead(ids: $ids, until: $until) {
      ... on Refusal {
        message
      }
    }
  }
`);

const NEWS_ABOUT = graphql(`
  query NewsAbout($id: ID!) {
    inbox(show: NEWS, about: $id) {
      nodes {
        id
        since
      }
    }
  }
`);

/** Marks no more than was seen: what an item gained later stays unread. */
export function asSeen(items: { id: string; since?: string | null }[]): {
  ids: string[];
  until?: string | null;
} {
  return {
    ids: items.map(({ id }) => id),
    until: items
      .map(({ since }) => since)
      .sort()
      .at(-1),
  };
}

/** While the page is in view, the news of this request, map, version or proposal counts as read. */
export function useReadNews(id: string): void {
  const client = useApolloClient();
  const items = useQuery(NEWS_ABOUT, { variables: { id } }).data?.inbox.nodes;
  const inView = useDocumentVisibility() === 'visible';
  useEffect(() => {
    if (!inView || !items?.length) return;
    // If it fails the news stays unread, which loses nothing.
    client.mutate({ mutation: MARK_READ, variables: asSeen(items) }).catch(() => undefined);
  }, [client, inView, items]);
}
