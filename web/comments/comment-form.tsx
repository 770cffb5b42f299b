import { Group, Text, Textarea, TextInput } from '@mantine/core';
import { useSessionStorage } from '@mantine/hooks';
import type { ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton, type Permission } from '@/shell/action-button.tsx';
import { Form } from '@/shell/form.tsx';
import { Problem } from '@/shell/states.tsx';
import { useAction } from '@/shell/use-action.ts';
import { useViewer } from '@/shell/viewer.tsx';

/** One of `requestId` and `versionId`. */
export interface CommentSubject {
  requestId?: string;
  versionId?: string;
  parameterName?: string;
}

const ADD_COMMENT = graphql(`
  mutation AddComment($body: String!, $requestId: ID, $versionId: ID, $parameterName: String) {
    addComment(body: $body, requestId: $requestId, versionId: $versionId, parameter: $parameterName) {
      ... on Comment {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

interface CommentFormProps {
  subject: CommentSubject;
  permission: Permission;
}

interface CommentDraft {
  body: string;
  parameter: string;
}

const BLANK: CommentDraft = { body: '', parameter: '' };

export function CommentForm({ subject, permission }: CommentFormProps): ReactElement {
  const add = useAction(ADD_COMMENT, { inline: true });
  const viewer = useViewer();
  const otherSide = viewer.customer ? 'The engineers see it.' : 'The customer sees it.';
  // The form goes away whenever the workbench turns to another tab or parameter.
  const [stored, setDraft, forgetDraft] = useSessionStorage<CommentDraft | undefined>({
    key: `cyclemap.comment.${viewer.id}.${subject.versionId ?? subject.requestId}.${subject.parameterName ?? ''}`,
    getInitialValueInEffect: false,
  });
  const draft = stored ?? BLANK;

  async function submit(): Promise<void> {
    const parameterName = subject.parameterName ?? (draft.parameter.trim() || undefined);
    if (await add.run({ ...subject, parameterName, body: draft.body.trim() })) forgetDraft();
  }

  return (
    <Form onSubmit={submit}>
      <Textarea
        aria-label={subject.parameterName ? `Comment on ${subject.parameterName}` : 'Write a comment'}
        placeholder="Write a comment"
        required
        rows={2}
        resize="vertical"
        value={draft.body}
        onChange={(event) => setDraft({ ...draft, body: event.currentTarget.value })}
        // The field is emptied once the comment is stored, which would also take anything typed meanwhile.
        readOnly={add.pending}
      />
      {subject.parameterName === undefined && (
        <TextInput
          value={draft.parameter}
          onChange={(event) => setDraft({ ...draft, parameter: event.currentTarget.value })}
          size="xs"
          maw={320}
          mt={-4}
          aria-label="The parameter that it is about"
          placeholder="About one parameter? Its name"
          autoComplete="off"
          readOnly={add.pending}
        />
      )}
      <Problem message={add.problem} />
      <Group justify="space-between" gap="xs" mt={-4}>
        <Text size="xs" c="dimmed">
          {subject.versionId ? 'Customers do not see it.' : otherSide}
        </Text>
        <ActionButton type="submit" variant="default" permission={permission} loading={add.pending}>
          Add comment
        </ActionButton>
      </Group>
    </Form>
  );
}
