import { Button, Group, Stack, Text } from '@mantine/core';
import { useRouter } from 'next/navigation';
import { useState, type ReactElement } from 'react';
import { unmetPins } from '@shared/editing/pins.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { ReasonDialog } from '@/shell/dialogs.tsx';
import { formatCount } from '@/shell/format.ts';
import { useAction } from '@/shell/use-action.ts';
import type { Editor } from '@/workbench/model/use-editor.ts';
import type { Version } from './version-screen.tsx';

const SaveEditedVersion = graphql(`
  mutation SaveEditedVersion($parentVersionId: ID!, $placements: Placements!, $pins: Pins, $note: String) {
    saveEditedVersion(parentVersionId: $parentVersionId, placements: $placements, pins: $pins, note: $note) {
      ... on MapVersion {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

interface UnsavedEditsProps {
  version: Version;
  editor: Editor;
}

function SaveDialog({ version, editor, onClose }: UnsavedEditsProps & { onClose: () => void }): ReactElement {
  const action = useAction(SaveEditedVersion, {
    inline: true,
    keepPage: true,
    done: 'Verified and saved as a new version',
  });
  const [leaving, setLeaving] = useState(false);
  const router = useRouter();

  // The dialog stays up until the new version's page replaces it, so that the edits cannot be saved twice.
  async function save(note: string): Promise<undefined> {
    const { placements, pins } = editor.layout;
    const saved = await action.run({
      parentVersionId: version.id,
      placements: [...placements],
      pins: [...pins],
      note,
    });
    if (!saved) return;
    editor.forget();
    setLeaving(true);
    router.push(`/versions/${saved.id}`);
  }

  return (
    <ReasonDialog
      title="Save as a new version"
      confirm="Save"
      label="Note"
      description="What changed, and why."
      optional
      action={{ ...action, pending: action.pending || leaving }}
      onSubmit={save}
      onClose={onClose}
    >
      <Text size="sm">The server verifies the whole map first. Version {version.number} stays as it is.</Text>
    </ReasonDialog>
  );
}

export function UnsavedEdits({ version, editor }: UnsavedEditsProps): ReactElement {
  const [saving, setSaving] = useState(false);
  const [unmet] = unmetPins(editor.rules.frame, editor.layout);
  const { movedCount, layout } = editor;
  const reason = unmet && `${unmet.name} is not at its pin yet. Use “Solve around pins” to make room for it.`;
  return (
    <Stack gap={8}>
      <Text size="xs">
        <strong>Not saved:</strong> {formatCount(movedCount, 'parameter')} moved,{' '}
        {formatCount(layout.pins.length, 'pin')}.{' '}
        {reason ?? 'This browser keeps your edits until you save or discard them.'}
      </Text>
      <Group gap={6}>
        <ActionButton
          flex="1 0 auto"
          permission={reason ? { allowed: false, reason } : version.can.edit}
          onClick={() => setSaving(true)}
        >
          Save as new version
        </ActionButton>
        <Button variant="default" onClick={editor.discard}>
          Discard
        </Button>
      </Group>
      {saving && <SaveDialog version={version} editor={editor} onClose={() => setSaving(false)} />}
    </Stack>
  );
}
