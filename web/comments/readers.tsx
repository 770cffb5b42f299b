import { useQuery } from '@apollo/client/react';
import { Button, Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { useViewer } from '@/shell/viewer.tsx';

const READERS = graphql(`
  query Readers($id: ID!, $onVersion: Boolean!) {
    request(id: $id) @skip(if: $onVersion) {
      id
      readers {
        id
        name
      }
    }
    version(id: $id) @include(if: $onVersion) {
      id
      readers {
        id
        name
      }
    }
  }
`);

interface Subject {
  requestId?: string;
  versionId?: string;
}

/** The other people who can read a request or a version. */
export function useReaders({ requestId, versionId }: Subject): { id: string; name: string }[] {
  const viewer = useViewer();
  const { data } = useQuery(READERS, {
    variables: { id: (versionId ?? requestId)!, onVersion: versionId !== undefined },
  });
  return (data?.request ?? data?.version)?.readers.filter(({ id }) => id !== viewer.id) ?? [];
}

interface MentionChoicesProps {
  subject: Subject;
  /** What stands after the @ so far. */
  typed: string;
  onChoose: (name: string) => void;
}

const MOST_CHOICES = 6;

export function MentionChoices({ subject, typed, onChoose }: MentionChoicesProps): ReactElement {
  const matching = useReaders(subject).filter(({ name }) =>
    ` ${name}`.toLowerCase().includes(` ${typed.toLowerCase()}`),
  );
  return (
    <Group gap={4} role="group" aria-label="People to mention">
      {matching.slice(0, MOST_CHOICES).map(({ id, name }) => (
        <Button key={id} size="compact-xs" variant="default" onClick={() => onChoose(name)}>
          @{name}
        </Button>
      ))}
    </Group>
  );
}
