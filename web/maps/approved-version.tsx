import { useQuery } from '@apollo/client/react';
import { Button, Group, Stack, Text } from '@mantine/core';
import Link from 'next/link';
import type { ReactElement } from 'react';
import { ExportMenu } from '@/files/export-menu.tsx';
import { graphql } from '@/graphql/generated/index.ts';
import { Dimmed } from '@/shell/dimmed.tsx';
import { formatBitRate, formatCount, formatPercent } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { Loaded } from '@/shell/states.tsx';
import { Time } from '@/shell/time.tsx';
import { FindingList, useFindings } from '@/versions/findings.tsx';
import { VersionBadges } from '@/versions/version-badges.tsx';
import { describeShape } from '@/workbench/model/planned-map.ts';

const APPROVED_VERSION = graphql(`
  query ApprovedVersion($id: ID!) {
    version(id: $id) {
      id
      number
      parameterCount
      ...VersionMarks
      frame {
        ...FrameFigures
      }
      reviews {
        id
        action
        createdAt
        author {
          id
          name
        }
      }
    }
  }
`);

/** The version to fly, whether it still may, and its files. */
export function ApprovedVersion({ id }: { id: string }): ReactElement {
  const query = useQuery(APPROVED_VERSION, { variables: { id } });
  const findings = useFindings(id);
  return (
    <Loaded query={query}>
      {({ version }) => {
        if (!version) return null;
        const { number, frame, fitness, parameterCount, outOfDateReason } = version;
        const approval = version.reviews.findLast(({ action }) => action === 'APPROVED');
        return (
          <Section
            title="Approved version"
            description={
              approval && (
                <>
                  {approval.author.name}, <Time value={approval.createdAt} />
                </>
              )
            }
            actions={
              <>
                <Button component={Link} href={`/versions/${id}`} variant="default">
                  Open in the workbench
                </Button>
                <ExportMenu versionId={id} approved fit={fitness.fit} />
              </>
            }
          >
            <Stack gap="xs">
              <div>
                <Group gap="xs">
                  <Text size="xl" fw={600}>
                    Version {number}
                  </Text>
                  <VersionBadges version={version} />
                </Group>
                <Text size="sm">
                  {formatBitRate(frame.bitRate)} · {describeShape(frame)} ·{' '}
                  {formatCount(parameterCount, 'parameter')} · {formatPercent(frame.efficiency)} efficient
                </Text>
              </div>
              {findings && <FindingList fitness={findings} approved />}
              {fitness.ready && outOfDateReason && (
                <Dimmed>It still carries all that is asked for. {outOfDateReason}</Dimmed>
              )}
            </Stack>
          </Section>
        );
      }}
    </Loaded>
  );
}
