import { useQuery } from '@apollo/client/react';
import { Anchor, Badge, Stack, Text } from '@mantine/core';
import dynamic from 'next/dynamic';
import { useState, type ReactElement } from 'react';
import { askFileRoute } from '@/files/file-routes.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { formatCount } from '@/shell/format.ts';
import { notifyProblem } from '@/shell/notify.ts';
import { Loaded } from '@/shell/states.tsx';
import { Time } from '@/shell/time.tsx';
import { useAttempt } from '@/shell/use-attempt.ts';
import type { KeptCheck } from './upload.ts';
import { hashes } from './use-plot.ts';

// It brings the reader of recordings with it, which most visits to a version never need.
const CheckDialog = dynamic(async () => (await import('./check-dialog.tsx')).CheckDialog);
const ReportDialog = dynamic(async () => (await import('./report-dialog.tsx')).ReportDialog);

const RecordingsDocument = graphql(`
  query VersionRecordings($id: ID!) {
    version(id: $id) {
      id
      can {
        checkRecording {
          ...Allowed
        }
      }
      recordingChecks {
        id
        fileName
        fileHash
        passed
        faultCount
        createdAt
        author {
          id
          name
        }
      }
    }
  }
`);

/** The recordings that were checked against a version, and the way to check another. */
export function Recordings({ versionId }: { versionId: string }): ReactElement {
  const query = useQuery(RecordingsDocument, { variables: { id: versionId } });
  const action = useAttempt(notifyProblem);
  const [checking, setChecking] = useState(false);
  const [shown, setShown] = useState<KeptCheck>();
  const [file, setFile] = useState<{ file?: File; hash: string }>();

  async function open(id: string): Promise<void> {
    setShown(
      await action.run(
        async () => (await askFileRoute(`recording-checks/${id}`)).json() as Promise<KeptCheck>,
      ),
    );
  }

  function showNew(check: KeptCheck, checked: File): void {
    hashes.set(checked, check.fileHash);
    setFile({ file: checked, hash: check.fileHash });
    setShown(check);
  }

  return (
    <Stack gap={8} align="flex-start">
      <Loaded query={query}>
        {({ version }) =>
          version?.recordingChecks.map(
            ({ id, fileName, fileHash, passed, faultCount, author, createdAt }) => (
              <div key={id} style={{ overflowWrap: 'anywhere' }}>
                <Anchor component="button" fz="sm" ta="left" mr={6} onClick={() => void open(id)}>
                  {fileName}
                </Anchor>
                <Badge color={passed ? 'green' : 'red'}>
                  {passed ? 'Passes' : formatCount(faultCount, 'fault')}
                </Badge>
                <Text size="xs" c="dimmed">
                  {author.name}, <Time value={createdAt} /> ·{' '}
                  <span title={`SHA-256 ${fileHash}`}>{fileHash.slice(0, 12)}</span>
                </Text>
              </div>
            ),
          )
        }
      </Loaded>
      <ActionButton
        variant="default"
        permission={query.data?.version?.can.checkRecording}
        onClick={() => setChecking(true)}
      >
        Check a recording
      </ActionButton>
      {checking && (
        <CheckDialog versionId={versionId} onChecked={showNew} onClose={() => setChecking(false)} />
      )}
      {shown && !checking && (
        <ReportDialog
          check={shown}
          file={file?.hash === shown.fileHash ? file.file : undefined}
          onFile={(chosen) => setFile({ file: chosen, hash: shown.fileHash })}
          onClose={() => setShown(undefined)}
        />
      )}
    </Stack>
  );
}
