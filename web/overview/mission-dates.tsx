import { Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { describeDates, type Mission } from '@/missions/mission-page.tsx';
import { ActionButton } from '@/shell/action-button.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import type { FormFields } from '@/shell/form.tsx';
import { Section } from '@/shell/page.tsx';
import { useAction } from '@/shell/use-action.ts';

const SET_DATES = graphql(`
  mutation SetMissionDates($id: ID!, $flightDate: Date, $requestsDue: Date) {
    setMissionDates(id: $id, flightDate: $flightDate, requestsDue: $requestsDue) {
      ... on Refusal {
        message
      }
    }
  }
`);

function DatesDialog({ mission, onClose }: { mission: Mission; onClose: () => void }): ReactElement {
  const action = useAction(SET_DATES, { inline: true });
  const [{ id, flightDate, requestsDue }] = useState(mission);

  function submit(fields: FormFields): Promise<unknown> {
    // Only what was changed here is sent, so that a colleague's change to the other date stays.
    const changed = (name: string, before: string | null): string | null | undefined =>
      fields.text(name) === (before ?? '') ? undefined : fields.text(name) || null;
    return action.run({
      id,
      flightDate: changed('flightDate', flightDate),
      requestsDue: changed('requestsDue', requestsDue),
    });
  }

  return (
    <FormDialog title="Dates" confirm="Save dates" action={action} onSubmit={submit} onClose={onClose}>
      <TextInput
        type="date"
        name="flightDate"
        label="Flight date"
        max="9999-12-31"
        defaultValue={flightDate ?? ''}
        data-autofocus
      />
      <TextInput
        type="date"
        name="requestsDue"
        label="Requests are due"
        description="Late requests are still taken, until you close the mission."
        max="9999-12-31"
        defaultValue={requestsDue ?? ''}
      />
    </FormDialog>
  );
}

export function MissionDates({ mission }: { mission: Mission }): ReactElement {
  const [editing, setEditing] = useState(false);
  return (
    <Section
      title="Dates"
      actions={
        <ActionButton variant="default" permission={mission.can.edit} onClick={() => setEditing(true)}>
          Set dates
        </ActionButton>
      }
    >
      <Text size="sm" c="dimmed">
        {describeDates(mission) || 'Optional. Inboxes put the soonest first.'}
      </Text>
      {editing && <DatesDialog mission={mission} onClose={() => setEditing(false)} />}
    </Section>
  );
}
