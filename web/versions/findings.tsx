import { useQuery } from '@apollo/client/react';
import { Alert, List, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatNumber } from '@shared/model/number-text.ts';
import type { VersionFindingsQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
const VersionFindings = graphql(`
  query VersionFindings($id: ID!) {
    version(id: $id) {
      id
      fitness {
        findingCount
        departuresHash
        remarks
        findings {
          kind
          message
          mend
          advice
          setting
          accepted
        }
      }
    }
  }
`);

export type Findings = NonNullable<VersionFindingsQuery['version']>['fitness'];
type Finding = Findings['findings'][number];

export function useFindings(id: string): Findings | undefined {
  return useQuery(VersionFindings, { variables: { id } }).data?.version?.fitness;
}

export function departuresIn(fitness: Findings | undefined): Finding[] {
  return fitness?.findings.filter(({ kind }) => kind === 'DEPARTURE') ?? [];
}

interface NoticeProps {
  color: string;
  title: string;
  lines: string[];
  /** How many there are besides. */
  more?: number;
  advice?: string[];
}

function Notice({ color, title, lines, more = 0, advice = [] }: NoticeProps): ReactElement | null {
  if (lines.length === 0) return null;
  return (
    <Alert color={color} p="xs" role="note" aria-label={title} style={{ overflowWrap: 'anywhere' }}>
      <Text size="xs" fw={600}>
        {title}
      </Text>
      <List
        size="xs"
        mah={110}
        pr={4}
        tabIndex={0}
        listStyleType={lines.length > 1 ? undefined : 'none'}
        style={{ overflowY: 'auto' }}
      >
        {lines.map((line, index) => (
          <List.Item key={index}>{line}</List.Item>
        ))}
        {more > 0 && <List.Item>And {formatNumber(more)} more.</List.Item>}
      </List>
      {[...new Set(advice)].map((sentence) => (
        <Text key={sentence} size="xs" mt={4} fs="italic">
          {sentence}
        </Text>
      ))}
    </Alert>
  );
}

interface FindingListProps {
  fitness: Findings;
  approved: boolean;
  /** The caller shows the departures itself. */
  withoutDepartures?: boolean;
}

/** What the fit-to-fly check has found, each with what would mend it. Nothing when it found nothing. */
export function FindingList({ fitness, approved, withoutDepartures }: FindingListProps): ReactElement {
  const { findings, findingCount, remarks } = fitness;
  const messages = (some: Finding[]): string[] => some.map(({ message }) => message);
  const obstacles = findings.filter(({ kind, accepted }) => kind !== 'DEPARTURE' || (approved && !accepted));
  const departures = withoutDepartures ? [] : findings.filter((finding) => !obstacles.includes(finding));
  return (
    <>
      <Notice
        color="red"
        title={approved ? 'No longer fit to fly' : 'It cannot be approved as it is'}
        lines={messages(obstacles)}
        more={findingCount - findings.length}
        advice={obstacles.map(({ advice }) => advice)}
      />
      <Notice
        color={approved ? 'gray' : 'orange'}
        title={
          approved ? 'Departures that its reviewer accepted' : 'Departures that its reviewer must accept'
        }
        lines={messages(departures)}
      />
      <Notice color="blue" title="Worth knowing" lines={remarks} />
    </>
  );
}
