import type { ApolloClient } from '@apollo/client';
import { useApolloClient } from '@apollo/client/react';
import { useEffect, useState } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { formatCount, formatRate } from '@/shell/format.ts';
import type { Suggestion } from '../grid/model.ts';
import { nearestTo } from './use-catalogue.ts';

const SEARCH = graphql(`
  query SearchCatalogue($id: ID!, $search: String) {
    request(id: $id) {
      catalogue {
        entries(search: $search, first: 8) {
          nodes {
            name
            bits
            units
            description
            maxRate
          }
        }
      }
    }
  }
`);

const PAUSE_MS = 80;

async function search(client: ApolloClient, id: string, text: string): Promise<Suggestion[]> {
  const { data } = await client.query({
    query: SEARCH,
    variables: { id, search: text },
    fetchPolicy: 'no-cache',
  });
  const entries = data?.request?.catalogue?.entries.nodes ?? [];
  if (entries.length === 0) {
    const nearest = (await nearestTo(client, id, [text])).get(text) ?? [];
    return nearest.map((name) => ({ text: name, detail: 'A near match' }));
  }
  return entries.map(({ name, bits, units, description, maxRate }) => ({
    text: name,
    detail: [description, formatCount(bits, 'bit'), units, maxRate && `up to ${formatRate(maxRate)}`]
      .filter(Boolean)
      .join(' · '),
  }));
}

/** The catalogue's names for what is being typed. The last answer stays up until the next comes. */
export function useNameSearch(requestId: string, typed: string | undefined): Suggestion[] {
  const client = useApolloClient();
  const [choices, setChoices] = useState<Suggestion[]>([]);
  const text = typed?.trim();
  if (!text && choices.length > 0) setChoices([]);
  useEffect(() => {
    if (!text) return undefined;
    let current = true;
    const timer = setTimeout(() => {
      // Typing works without suggestions, and the page already says when the server is out of reach.
      void search(client, requestId, text)
        .catch(() => [])
        .then((found) => current && setChoices(found));
    }, PAUSE_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [client, requestId, text]);
  return choices;
}
