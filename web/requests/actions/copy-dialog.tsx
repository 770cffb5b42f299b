import { useQuery } from '@apollo/client/react';
import { Text, TextInput } from '@mantine/core';
import { useRouter } from 'next/navigation';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { FormDialog } from '@/shell/dialogs.tsx';
import type { FormFields } from '@/shell/form.tsx';
import { Picker, PICKER_PAGE } from '@/shell/picker.tsx';
import { Loaded } from '@/shell/states.tsx';
import { useAction } from '@/shell/use-action.ts';
import type { RequestDialogProps } from './request-menu.tsx';
import { useSavedAction } from './use-saved-action.ts';

const OPEN_MISSIONS = graphql(`
  query MissionsToCopyInto($search: String, $first: Int) {
    missions(states: [OPEN], search: $search, first: $first) {
      totalCount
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
  const [search, setSearch] = useState('');
  const query = useQuery(OPEN_MISSIONS, { variables: { search, first: PICKER_PAGE } });
  const [missionId, setMissionId] = useState<string>();
  const offered = query.data?.missions.nodes ?? [];
  const usual = offered.find(({ id }) => id !== request.mission.id) ?? offered[0];
  if (missionId === undefined && usual) setMissionId(usual.id);
  const copy = useAction(COPY, { done: 'Copied', inline: true, keepPage: true });
  const action = useSavedAction(draft, copy);

  async function submit(fields: FormFields): Promise<unknown> {
    const variables = { id: request.id, missionId: missionId ?? '', title: fields.text('title') };
    const made = await action.afterSaving(() => copy.run(variables));
    if (made) router.push(`/requests/${made.id}`);
    return made;
  }

  return (
    <FormDialog title="Copy the request" confirm="Copy" action={action} onSubmit={submit} onClose={onClose}>
      <Text size="sm">The copy is a new draft with the list as it stands now.</Text>
      <Loaded query={query}>
        {({ missions: { nodes, totalCount } }) => (
          <Picker
            label="To the mission"
            required
            description={totalCount === 0 && !search && 'No mission is open to requests.'}
            choices={nodes.map(({ id, name }) => ({ value: id, label: name }))}
            total={totalCount}
            value={missionId ?? ''}
            onChange={setMissionId}
            onSearch={setSearch}
          />
        )}
      </Loaded>
      <TextInput name="title" label="Title" required defaultValue={request.title} />
    </FormDialog>
  );
}
