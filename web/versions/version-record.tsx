import { Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Comments } from '@/comments/comments.tsx';
import { Recordings } from '@/recordings/recordings.tsx';
import { sentenceCase } from '@/shell/format.ts';
import { TextLink } from '@/shell/text-link.tsx';
import { Time } from '@/shell/time.tsx';
import { describeRun } from '@/solves/runs.ts';
import { Facts, PanelSection } from '@/workbench/side/panel-parts.tsx';
import type { Version } from './version-screen.tsx';

export function ReviewEntry({
  review,
  brief,
}: {
  review: Version['reviews'][number];
  brief?: boolean;
}): ReactElement {
  const { action, author, createdAt, note, waiverReason, departures } = review;
  return (
    <div style={{ overflowWrap: 'anywhere' }}>
      <Text size="xs">
        <strong>{sentenceCase(action)}</strong> by {author.name}, <Time value={createdAt} />
      </Text>
      {note && (
        <Text size="xs" c="dimmed" lineClamp={brief ? 3 : undefined} style={{ whiteSpace: 'pre-line' }}>
          {note}
        </Text>
      )}
      {!brief &&
        departures.map(({ message }) => (
          <Text key={message} size="xs" c="dimmed">
            Accepted as a departure: {message}
          </Text>
        ))}
      {waiverReason && (
        <Text size="xs" c="dimmed">
          Approved by its own author, under the admin’s waiver: {waiverReason}
        </Text>
      )}
    </div>
  );
}

/** Where a version came from, who reviewed it, and what was said about it. */
export function VersionRecord({ version }: { version: Version }): ReactElement {
  const { parent, run, reviews } = version;
  return (
    <>
      <PanelSection>
        <Facts
          facts={[
            [sentenceCase(version.origin), <Time key="time" value={version.createdAt} />],
            ['Author', version.author.name],
            [
              'Parent',
              parent && <TextLink href={`/versions/${parent.id}`}>Version {parent.number}</TextLink>,
            ],
            ['Method', run && describeRun(run)],
            ['Kept', run?.outcome?.keep?.message],
            ['Note', version.note],
            [
              'Hash',
              <Text key="hash" span ff="monospace" size="xs">
                {version.contentHash}
              </Text>,
            ],
          ]}
        />
      </PanelSection>
      <PanelSection title="Recordings">
        <Recordings versionId={version.id} />
      </PanelSection>
      {reviews.length > 0 && (
        <PanelSection title="Review">
          <Stack gap={8}>
            {reviews.map((review) => (
              <ReviewEntry key={review.id} review={review} />
            ))}
          </Stack>
        </PanelSection>
      )}
      <PanelSection title="Comments">
        <Comments versionId={version.id} />
      </PanelSection>
    </>
  );
}
