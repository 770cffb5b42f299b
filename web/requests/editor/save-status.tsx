import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { NoteList } from '@/files/note-list.tsx';
import type { DraftState, RequestDraft } from '../draft/request-draft.ts';

export function SaveStatus({ state: { unsaved, trouble } }: { state: DraftState }): ReactElement {
  return (
    <Text size="xs" c={trouble ? 'red' : 'dimmed'} data-save-status>
      {trouble ? 'Not saved' : unsaved ? 'Saving…' : 'Saved'}
    </Text>
  );
}

/** Why the lines are not saved, and what becomes of them. Nothing while all is well. */
export function SaveTrouble({
  draft,
  state,
}: {
  draft: RequestDraft;
  state: DraftState;
}): ReactElement | null {
  const { trouble, backedUp } = state;
  if (!trouble) return null;
  const kept = backedUp
    ? 'What you typed is kept in this browser'
    : 'This browser cannot keep what you typed, so leave this page open';
  if (trouble.kind === 'unreachable') {
    return (
      <Alert color="orange" radius={0} p="xs" flex="none">
        The server cannot be reached. {kept}. It is saved as soon as the server answers.
      </Alert>
    );
  }
  if (trouble.kind === 'refused') {
    return (
      <Alert color="red" radius={0} p="xs" flex="none">
        <Group justify="space-between" gap="xs">
          <span>
            Your changes could not be saved. {trouble.message} {kept}.
          </span>
          <Button variant="default" onClick={() => void draft.save()}>
            Try again
          </Button>
        </Group>
      </Alert>
    );
  }
  return (
    <Alert
      color="orange"
      radius={0}
      p="xs"
      flex="none"
      title="This list was changed while you were editing it"
    >
      <Stack gap="xs">
        <NoteList label="What changed" notes={trouble.changes} />
        <Group gap="xs">
          <Button onClick={() => draft.settle('both')}>Keep both sets of changes</Button>
          <Button variant="default" onClick={() => draft.settle('theirs')}>
            Drop my changes
          </Button>
          <Text size="xs">Where you both changed the same cell, yours is kept.</Text>
        </Group>
      </Stack>
    </Alert>
  );
}
