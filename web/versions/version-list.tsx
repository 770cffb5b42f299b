import { useQuery } from '@apollo/client/react';
import { Checkbox, Group, Table, Text, VisuallyHidden } from '@mantine/core';
import { useRouter } from 'next/navigation';
import { useState, type ReactElement } from 'react';
import type { VersionListQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { BitRate } from '@/options/bit-rate.tsx';
import { ActionButton, ActionMenuItem } from '@/shell/action-button.tsx';
import { formatNumber, formatPercent, sentenceCase } from '@/shell/format.ts';
import { MoreMenu } from '@/shell/more-menu.tsx';
import { Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { Time } from '@/shell/time.tsx';
import { useAction } from '@/shell/use-action.ts';
import { describeShape } from '@/workbench/model/planned-map.ts';
import { StepDialog, VERSION_STEPS, type VersionStep } from './step-dialogs.tsx';
import { VersionBadges } from './version-badges.tsx';

const VersionListDocument = graphql(`
  query VersionList($mapId: ID!, $first: Int!, $after: String, $putAway: Boolean) {
    map(id: $mapId) {
      id
      putAway: versions(first: 0, putAway: true) {
        totalCount
      }
      versions(first: $first, after: $after, putAway: $putAway) {
        totalCount
        nextCursor
        nodes {
          id
          number
          state
          origin
          note
          contentHash
          ...VersionMarks
          createdAt
          author {
            id
            name
          }
          parent {
            id
            number
          }
          run {
            id
            keeps
          }
          frame {
            ...FrameFigures
          }
          can {
            submit {
              ...Allowed
            }
            withdraw {
              ...Allowed
            }
            restore {
              ...Allowed
            }
            putAway {
              ...Allowed
            }
          }
        }
      }
    }
  }
`);

const PUT_AWAY = graphql(`
  mutation PutAwayVersion($id: ID!, $away: Boolean!) {
    putAwayVersion(id: $id, away: $away) {
      ... on Refusal {
        message
      }
    }
  }
`);

type ListedVersion = NonNullable<VersionListQuery['map']>['versions']['nodes'][number];

const LISTED_STEPS = ['submit', 'withdraw', 'restore'] as const;
const HEADINGS = ['Version', 'State', 'Bit rate', 'Made', 'Note', 'Hash'];
const SHORT_HASH = 8;

function VersionMenu({ version }: { version: ListedVersion }): ReactElement {
  const [step, setStep] = useState<VersionStep>();
  const putAway = useAction(PUT_AWAY, {
    done: `Version ${version.number} is ${version.putAway ? 'back' : 'put away'}`,
  });
  return (
    <>
      <MoreMenu label={`version ${version.number}`}>
        {LISTED_STEPS.map((each) => (
          <ActionMenuItem key={each} permission={version.can[each]} onClick={() => setStep(each)}>
            {VERSION_STEPS[each].label}
          </ActionMenuItem>
        ))}
        <ActionMenuItem
          permission={version.can.putAway}
          onClick={() => putAway.run({ id: version.id, away: !version.putAway })}
        >
          {version.putAway ? 'Bring back' : 'Put away'}
        </ActionMenuItem>
      </MoreMenu>
      {step && <StepDialog step={step} version={version} onClose={() => setStep(undefined)} />}
    </>
  );
}

function VersionRow({
  version,
  ticked,
  onTick,
}: {
  version: ListedVersion;
  ticked: boolean;
  onTick: () => void;
}): ReactElement {
  const { id, number, frame, parent, run } = version;
  return (
    <Table.Tr>
      <Table.Td>
        <Group gap="sm" wrap="nowrap" style={{ whiteSpace: 'nowrap' }}>
          <Checkbox size="xs" aria-label={`Compare version ${number}`} checked={ticked} onChange={onTick} />
          <TextLink href={`/versions/${id}`} fw={600}>
            Version {number}
          </TextLink>
        </Group>
      </Table.Td>
      <Table.Td>
        <Group gap={4}>
          <VersionBadges version={version} />
        </Group>
      </Table.Td>
      <Table.Td>
        <BitRate value={frame.bitRate} frame={frame} />
        {frame.optimal && ', optimal'}
        <Text size="xs" c="dimmed">
          {describeShape(frame)}, {formatPercent(frame.efficiency)}
        </Text>
      </Table.Td>
      <Table.Td>
        {sentenceCase(version.origin)}
        {parent && (run && !run.keeps ? ' afresh' : ` from version ${parent.number}`)}
        <Text size="xs" c="dimmed">
          {version.author.name}, <Time value={version.createdAt} />
        </Text>
      </Table.Td>
      <Table.Td maw={280}>
        <Text size="sm" lineClamp={2} style={{ overflowWrap: 'anywhere' }}>
          {version.note}
        </Text>
      </Table.Td>
      <Table.Td ff="monospace" fz="xs" title={version.contentHash}>
        {version.contentHash.slice(0, SHORT_HASH)}
      </Table.Td>
      <Table.Td ta="right">
        <VersionMenu version={version} />
      </Table.Td>
    </Table.Tr>
  );
}

export function VersionList({ mapId }: { mapId: string }): ReactElement {
  const [showingAll, setShowingAll] = useState(false);
  const paging = usePaging(10, String(showingAll));
  const query = useQuery(VersionListDocument, {
    variables: { mapId, putAway: showingAll ? null : false, ...paging.variables },
  });
  const putAwayCount = (query.data ?? query.previousData)?.map?.putAway.totalCount ?? 0;
  const [ticked, setTicked] = useState<ListedVersion[]>([]);
  const router = useRouter();
  const isTicked = (version: ListedVersion): boolean => ticked.some(({ id }) => id === version.id);
  const toggle = (version: ListedVersion): void =>
    setTicked(
      isTicked(version) ? ticked.filter(({ id }) => id !== version.id) : [...ticked.slice(-1), version],
    );

  function compare(): void {
    const [earlier, later] = ticked.toSorted((a, b) => a.number - b.number);
    router.push(`/versions/${later!.id}?compare=${earlier!.id}`);
  }

  const actions = (
    <>
      {putAwayCount > 0 && (
        <Checkbox
          size="xs"
          label={`Show ${formatNumber(putAwayCount)} put away`}
          checked={showingAll}
          onChange={(event) => setShowingAll(event.currentTarget.checked)}
        />
      )}
      <ActionButton
        variant="default"
        permission={{ allowed: ticked.length === 2, reason: 'Tick two versions to compare them.' }}
        onClick={compare}
      >
        Compare versions
      </ActionButton>
    </>
  );
  return (
    <Section flush title="Versions" actions={actions}>
      <Loaded query={query}>
        {({ map }) =>
          map?.versions.totalCount ? (
            <>
              <Table>
                <Table.Thead>
                  <Table.Tr>
                    {HEADINGS.map((heading) => (
                      <Table.Th key={heading}>{heading}</Table.Th>
                    ))}
                    <Table.Th>
                      <VisuallyHidden>Actions</VisuallyHidden>
                    </Table.Th>
                  </Table.Tr>
                </Table.Thead>
                <Table.Tbody>
                  {map.versions.nodes.map((version) => (
                    <VersionRow
                      key={version.id}
                      version={version}
                      ticked={isTicked(version)}
                      onTick={() => toggle(version)}
                    />
                  ))}
                </Table.Tbody>
              </Table>
              <Pager paging={paging} page={map.versions} />
            </>
          ) : (
            <Empty title={putAwayCount > 0 ? 'Every version is put away' : 'No version yet'}>
              Each solve that finds a map stores one. You can also import a TMATS file as a baseline.
            </Empty>
          )
        }
      </Loaded>
    </Section>
  );
}
