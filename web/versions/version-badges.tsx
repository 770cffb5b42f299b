import { Badge } from '@mantine/core';
import type { ReactElement } from 'react';
import type { VersionMarksFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { StateBadge } from '@/shell/state-badge.tsx';
graphql(`
  fragment VersionMarks on MapVersion {
    id
    state
    putAway
    outOfDateReason
    fitness {
      fit
      ready
      approvable
    }
  }
`);

function FitnessBadge({
  version: { state, fitness },
}: {
  version: VersionMarksFragment;
}): ReactElement | null {
  if (fitness.ready) return <Badge color="green">Fit to fly</Badge>;
  if (fitness.fit) return null;
  if (state === 'APPROVED') return <Badge color="red">Not fit to fly</Badge>;
  return <Badge color="orange">{fitness.approvable ? 'Departs from settings' : 'Cannot be approved'}</Badge>;
}

/** A version's state, and for one that could yet fly, how it stands against the mission as it is now. */
export function VersionBadges({ version }: { version: VersionMarksFragment }): ReactElement {
  const { state, outOfDateReason } = version;
  const live = !version.putAway && state !== 'REJECTED' && state !== 'SUPERSEDED';
  return (
    <>
      <StateBadge state={state} />
      {version.putAway && <StateBadge state="PUT_AWAY" />}
      {live && <FitnessBadge version={version} />}
      {live && version.fitness.approvable && outOfDateReason && (
        <StateBadge state="OUT_OF_DATE" title={outOfDateReason} />
      )}
    </>
  );
}
