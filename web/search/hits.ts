import type { SearchQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { sentenceCase } from '@/shell/format.ts';

export const SEARCH = graphql(`
  query Search($text: String!, $first: Int!) {
    search(text: $text, first: $first) {
      parameters
      missions {
        id
        name
        state
      }
      requests {
        id
        title
        customer {
          id
          name
        }
        mission {
          id
          name
        }
      }
    }
  }
`);

export interface Hit {
  href: string;
  label: string;
  detail?: string;
}

/** The kinds that have any. */
export function hitsOf({
  missions,
  requests,
  parameters,
}: SearchQuery['search']): { title: string; hits: Hit[] }[] {
  return [
    {
      title: 'Missions',
      hits: missions.map(({ id, name, state }) => ({
        href: `/missions/${id}`,
        label: name,
        detail: state === 'OPEN' ? undefined : sentenceCase(state),
      })),
    },
    {
      title: 'Requests',
      hits: requests.map(({ id, title, customer, mission }) => ({
        href: `/requests/${id}`,
        label: title,
        detail: `${customer.name} · ${mission.name}`,
      })),
    },
    {
      title: 'Parameters',
      hits: parameters.map((name) => ({
        href: `/search?${new URLSearchParams({ parameter: name })}`,
        label: name,
      })),
    },
  ].filter(({ hits }) => hits.length > 0);
}
