import { useQuery } from '@apollo/client/react';
import { SimpleGrid, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Dimmed } from '@/shell/dimmed.tsx';
import { Page, Section } from '@/shell/page.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { hitsOf, SEARCH } from './hits.ts';

const MOST_OF_EACH_KIND = 60;

export function SearchScreen({ text }: { text: string }): ReactElement {
  const query = useQuery(SEARCH, { variables: { text, first: MOST_OF_EACH_KIND } });
  return (
    <Page title={`Search for “${text}”`}>
      <Loaded query={query}>
        {({ search }) => {
          const groups = hitsOf(search);
          if (groups.length === 0) {
            return (
              <Empty title="Nothing matches">
                The search looks at the names of missions, the titles and customers of requests, and the names
                in submitted lists.
              </Empty>
            );
          }
          return groups.map(({ title, hits }) => (
            <Section
              key={title}
              title={title}
              description={
                hits.length === MOST_OF_EACH_KIND &&
                `The first ${MOST_OF_EACH_KIND}. Type more to find others.`
              }
            >
              <SimpleGrid cols={{ base: 2, md: 3 }} verticalSpacing="xs">
                {hits.map(({ href, label, detail }) => (
                  <Text key={href} component="div" size="sm" style={{ overflowWrap: 'anywhere' }}>
                    <TextLink href={href}>{label}</TextLink>
                    {detail && <Dimmed>{detail}</Dimmed>}
                  </Text>
                ))}
              </SimpleGrid>
            </Section>
          ));
        }}
      </Loaded>
    </Page>
  );
}
