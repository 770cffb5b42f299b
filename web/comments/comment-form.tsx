import { Group, Text, Textarea, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { useAction } from '@/graphql/use-action.ts';
import { ActionButton, type Permission } from '@/shell/action-button.tsx';
import { Form, type FormFields } from '@/shell/form.tsx';
import { Problem } from '@/shell/states.tsx';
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

export function CommentForm({ subject, permission }: CommentFormProps): ReactElement {
  const add = useAction(ADD_COMMENT, { inline: true });
  const otherSide = useViewer().customer ? 'The engineers see it.' : 'The customer sees it.';

  async function submit(fields: FormFields): Promise<void> {
    const parameterName = subject.parameterName ?? (fields.text('parameter') || undefined);
 if (await add.run({ ...subject, parameterName, body: fields.text('body') })) fields.reset();
  }

  return (
    <Form onSubmit={submit}>
      <Textarea
        name="body"
        aria-label={subject.parameterName ? `Comment on ${subject.parameterName}` : 'Write a comment'}
        placeholder="Write a comment"
        required
        rows={2}
        resize="vertical"
        // The field is emptied once the comment is stored, which would also take anything typed meanwhile.
        readOnly={add.pending}
      />
      {subject.parameterName === undefined && (
<TextInput name="parameter" size="xs" maw={320} mt={-4} aria-label="The parameter that it is about" placeholder="About one parameter? Its name" autoComplete="off" readOnly={add.pending} />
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
