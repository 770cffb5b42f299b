import type { ApolloClient } from '@apollo/client';
import { useApolloClient } from '@apollo/client/react';
import { useEffect, useMemo, useState } from 'react';
import type { CatalogueEntry } from '@shared/model/catalogue-entry.ts';
import { cutText } from '@shared/model/text.ts';
import { MAX_NAME_LENGTH } from '@shared/model/validation/limits.ts';
import { coreEntry } from '@/catalogues/entry-fields.ts';
import { graphql } from '@/graphql/generated/index.ts';
import type { Lines } from '../draft/request-draft.ts';

const LOOK_UP = graphql(`
  query LookUpNames($id: ID!, $names: [String!]!) {
    request(id: $id) {
      catalogue {
        lookUp(names: $names) {
          ...EntryCells
        }
      }
    }
  }
`);

const NEAREST = graphql(`
  query NearestNames($id: ID!, $names: [String!]!) {
    request(id: $id) {
      catalogue {
        nearest(names: $names) {
          name
          nearest
        }
      }
    }
  }
`);

const NAMES_IN_A_CALL = 1000;
const MOST_MATCHED = 100;
const PAUSE_MS = 150;
const RETRY_MS = 3000;

/** What the catalogue said of one name. Without an entry, it lacks the name. */
export interface Listing {
  stamp: string;
  entry?: CatalogueEntry;
  nearest?: string[];
}

/** A name that it lacks has not been answered for yet. */
export type Listings = ReadonlyMap<string, Listing>;

export async function nearestTo(
  client: ApolloClient,
  id: string,
  names: string[],
): Promise<Map<string, string[]>> {
  if (names.length === 0) return new Map();
  const { data } = await client.query({ query: NEAREST, variables: { id, names }, fetchPolicy: 'no-cache' });
  return new Map(data?.request?.catalogue?.nearest.map(({ name, nearest }) => [name, nearest]));
}

async function lookUp(
  client: ApolloClient,
  id: string,
  stamp: string,
  asked: string[],
): Promise<[string, Listing][]> {
  // What is typed may be any text, and the server refuses some that no entry can be called.
  const names = asked.filter(
    (name) => name === cutText(name, MAX_NAME_LENGTH) && !/[\p{Cc}\p{Cs}]/u.test(name),
  );
  const { data } = await client.query({ query: LOOK_UP, variables: { id, names }, fetchPolicy: 'no-cache' });
  const entries = new Map(data?.request?.catalogue?.lookUp.map((entry) => [entry.name, coreEntry(entry)]));
  const nearest = await nearestTo(
    client,
    id,
    names.filter((name) => !entries.has(name)).slice(0, MOST_MATCHED),
  );
  return asked.map((name) => [name, { stamp, entry: entries.get(name), nearest: nearest.get(name) }]);
}

/** Looks up each of the lines' names once, and again when the catalogue's `stamp` changes. Undefined without a catalogue. */
export function useListings(
  requestId: string,
  stamp: string | undefined,
  lines: Lines,
): Listings | undefined {
  const client = useApolloClient();
  const [listings, setListings] = useState<Listings>(new Map());
  const wanted = useMemo(() => {
    const names = stamp === undefined ? [] : lines.map(({ name }) => name.trim());
    const unanswered = names.filter((name) => name !== '' && listings.get(name)?.stamp !== stamp);
    return JSON.stringify([...new Set(unanswered)].slice(0, NAMES_IN_A_CALL));
  }, [lines, listings, stamp]);

  useEffect(() => {
    const names = JSON.parse(wanted) as string[];
    if (stamp === undefined || names.length === 0) return undefined;
    let current = true;
    const ask = (): void =>
      void lookUp(client, requestId, stamp, names).then(
        (answers) => current && setListings((known) => new Map([...known, ...answers])),
        () => current && (timer = setTimeout(ask, RETRY_MS)),
      );
    let timer = setTimeout(ask, PAUSE_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [client, requestId, stamp, wanted]);

  return stamp === undefined ? undefined : listings;
}
