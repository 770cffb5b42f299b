import { useQuery } from '@apollo/client/react';
import { NativeSelect, Text, TextInput } from '@mantine/core';
import { useRouter } from 'next/navigation';
import type { ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { FormDialog } from '@/shell/dialogs.tsx';
import type { FormFields } from '@/shell/form.tsx';
import { Loaded } from '@/shell/states.tsx';
import { useAction } from '@/shell/use-action.ts';
import type { RequestDialogProps } from './request-menu.tsx';
import { useSavedAction } from './use-saved-action.ts';

const OPEN_MISSIONS = graphql(`
  query MissionsToCopyInto {
    missions(states: [OPEN], first: 500) {
      nodes {
        id
        name
      }
    }
  }
`);

const COPY = graphql(`
  mutation CopyRequest($id: ID!, $missionId: ID!, $title: String) {
    copyRequest(id: $id, missionId: $missionId, title: $title) {
      ... on ParameterRequest {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

export function CopyDialog({ request, draft, onClose }: RequestDialogProps): ReactElement {
  const router = useRouter();
  const query = useQuery(OPEN_MISSIONS);
  const copy = useAction(COPY, { done: 'Copied', inline: true, keepPage: true });
  const action = useSavedAction(draft, copy);

  async function submit(fields: FormFields): Promise<unknown> {
    const variables = { id: request.id, missionId: fields.text('mission'), title: fields.text('title') };
    const made = await action.afterSaving(() => copy.run(variables));
    if (made) router.push(`/requests/${made.id}`);
    return made;
  }

  return (
    <FormDialog title="Copy the request" confirm="Copy" action={action} onSubmit={submit} onClose={onClose}>
      <Text size="sm">The copy is a new draft with the list as it stands now.</Text>
      <Loaded query={query}>
        {({ missions: { nodes } }) => (
          <NativeSelect
            name="mission"
            label="To the mission"
            required
            description={nodes.length === 0 && 'No mission is open to requests.'}
            data={nodes.map(({ id, name }) => ({ value: id, label: name }))}
            defaultValue={nodes.find(({ id }) => id !== request.mission.id)?.id}
          />
        )}
      </Loaded>
      <TextInput name="title" label="Title" required defaultValue={request.title} />
    </FormDialog>
  );
}
