import { Group, Text, Textarea, TextInput } from '@mantine/core';
import { useSessionStorage } from '@mantine/hooks';
import { useRef, useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton, type Permission } from '@/shell/action-button.tsx';
import { Form } from '@/shell/form.tsx';
import { Problem } from '@/shell/states.tsx';
import { useAction } from '@/shell/use-action.ts';
import { useViewer } from '@/shell/viewer.tsx';
import { MentionChoices } from './readers.tsx';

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
  const field = useRef<HTMLTextAreaElement>(null);
  const [caret, setCaret] = useState(0);
  const typedName = /(?:^|\s)@([^\s@]*)$/.exec(draft.body.slice(0, caret))?.[1];

  function mention(name: string): void {
    const before = `${draft.body.slice(0, caret - typedName!.length)}${name} `;
    setDraft({ ...draft, body: before + draft.body.slice(caret) });
    setCaret(before.length);
    field.current?.focus();
  }

  async function submit(): Promise<void> {
    const parameterName = subject.parameterName ?? (draft.parameter.trim() || undefined);
    if (await add.run({ ...subject, parameterName, body: draft.body.trim() })) forgetDraft();
  }

  return (
    <Form onSubmit={submit}>
      <Textarea
        aria-label={subject.parameterName ? `Comment on ${subject.parameterName}` : 'Write a comment'}
        ref={field}
        placeholder="Write a comment. @ mentions someone."
        required
        rows={2}
        resize="vertical"
        value={draft.body}
        onChange={({ currentTarget }) => {
          setDraft({ ...draft, body: currentTarget.value });
          setCaret(currentTarget.selectionStart);
        }}
        onSelect={({ currentTarget }) => setCaret(currentTarget.selectionStart)}
        // The field is emptied once the comment is stored, which would also take anything typed meanwhile.
        readOnly={add.pending}
      />
      {typedName !== undefined && <MentionChoices subject={subject} typed={typedName} onChoose={mention} />}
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
