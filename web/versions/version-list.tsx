import { useQuery } from '@apollo/client/react';
import { Checkbox, Group, Text } from '@mantine/core';
import { useRouter } from 'next/navigation';
import { useState, type ReactElement } from 'react';
import type { VersionListQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { BitRate } from '@/options/bit-rate.tsx';
import { ActionButton, ActionMenuItem } from '@/shell/action-button.tsx';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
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

const COLUMNS: Column<ListedVersion>[] = [
  {
    title: 'State',
    cell: (version) => (
      <Group gap={4}>
        <VersionBadges version={version} />
      </Group>
    ),
  },
  {
    title: 'Bit rate',
    cell: ({ frame }) => (
      <>
        <BitRate value={frame.bitRate} frame={frame} />
        {frame.optimal && ', optimal'}
        <Dimmed>
          {describeShape(frame)}, {formatPercent(frame.efficiency)}
        </Dimmed>
      </>
    ),
  },
  {
    title: 'Made',
    cell: ({ origin, parent, run, author, createdAt }) => (
      <>
        {sentenceCase(origin)}
        {parent && origin !== 'COPIED' && (run && !run.keeps ? ' afresh' : ` from version ${parent.number}`)}
        <Dimmed>
          {author.name}, <Time value={createdAt} />
        </Dimmed>
      </>
    ),
  },
  {
    title: 'Note',
    cell: ({ note }) => (
      <Text size="sm" maw={256} lineClamp={2}>
        {note}
      </Text>
    ),
  },
  {
    title: 'Hash',
    kind: 'figure',
    cell: ({ contentHash }) => (
      <Text span ff="monospace" size="xs" title={contentHash}>
        {contentHash.slice(0, SHORT_HASH)}
      </Text>
    ),
  },
  { title: 'Actions', kind: 'actions', cell: (version) => <VersionMenu version={version} /> },
];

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

  const name: Column<ListedVersion> = {
    title: 'Version',
    cell: (version) => (
      <Group gap="sm" wrap="nowrap" style={{ whiteSpace: 'nowrap' }}>
        <Checkbox
          size="xs"
          aria-label={`Compare version ${version.number}`}
          checked={isTicked(version)}
          onChange={() => toggle(version)}
        />
        <TextLink href={`/versions/${version.id}`} fw={600}>
          Version {version.number}
        </TextLink>
      </Group>
    ),
  };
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
              <DataTable columns={[name, ...COLUMNS]} rows={map.versions.nodes} rowKey={({ id }) => id} />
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
