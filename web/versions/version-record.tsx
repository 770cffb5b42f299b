import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Timeline } from '@/comments/timeline.tsx';
import { Recordings } from '@/recordings/recordings.tsx';
import { sentenceCase } from '@/shell/format.ts';
import { TextLink } from '@/shell/text-link.tsx';
import { Time } from '@/shell/time.tsx';
import { describeRun } from '@/solves/runs.ts';
import { Facts, PanelSection } from '@/workbench/side/panel-parts.tsx';
import type { Version } from './version-screen.tsx';

export function ReviewEntry({ review }: { review: Version['reviews'][number] }): ReactElement {
  const { action, author, createdAt, note, waiverReason, reviewer } = review;
  return (
    <div style={{ overflowWrap: 'anywhere' }}>
      <Text size="xs">
        <strong>{sentenceCase(action)}</strong> by {author.name}, <Time value={createdAt} />
        {reviewer && `, asking ${reviewer.name}`}
      </Text>
      {note && (
        <Text size="xs" c="dimmed" lineClamp={3} style={{ whiteSpace: 'pre-line' }}>
          {note}
        </Text>
      )}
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
  const { parent, run } = version;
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
      <PanelSection title="Timeline">
        <Timeline versionId={version.id} />
      </PanelSection>
    </>
  );
}
