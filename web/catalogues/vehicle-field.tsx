import { useQuery } from '@apollo/client/react';
import { Group, Text } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton, type Permission } from '@/shell/action-button.tsx';
import { Section } from '@/shell/page.tsx';
import { Picker, PICKER_PAGE } from '@/shell/picker.tsx';
import { useAction } from '@/shell/use-action.ts';

const VEHICLE_CHOICES = graphql(`
  query VehicleChoices($search: String, $first: Int) {
    vehicles(search: $search, first: $first) {
      totalCount
      nodes {
        id
        name
      }
    }
  }
`);

const SET_VEHICLE = graphql(`
  mutation SetMissionVehicle($missionId: ID!, $vehicleId: ID) {
    setMissionVehicle(missionId: $missionId, vehicleId: $vehicleId) {
      ... on Refusal {
        message
      }
    }
  }
`);

interface Vehicle {
  id: string;
  name: string;
}

interface VehicleFieldProps {
  /** Empty for none. */
  value: string;
  /** Need not be on the first page of choices. */
  current?: Vehicle | null;
  onChange: (id: string) => void;
  around?: (field: ReactElement) => ReactElement;
}

/** A site with no vehicles is not asked. */
export function VehicleField({
  value,
  current,
  onChange,
  around = (field) => field,
}: VehicleFieldProps): ReactNode {
  const [search, setSearch] = useState('');
  const query = useQuery(VEHICLE_CHOICES, { variables: { search, first: PICKER_PAGE } });
  const { nodes = [], totalCount = 0 } = (query.data ?? query.previousData)?.vehicles ?? {};
  const [any, setAny] = useState(false);
  if (!any && totalCount > 0) setAny(true);
  const choices = [...nodes, ...(current ? [current] : [])].map(({ id, name }) => ({
    value: id,
    label: name,
  }));
  return (
    any &&
    around(
      <Picker
        label="Vehicle"
        description="Customers pick names from its catalogue, and give only a rate."
        choices={[{ value: '', label: 'None' }, ...choices]}
        total={totalCount}
        value={value}
        onChange={onChange}
        onSearch={setSearch}
      />,
    )
  );
}

interface MissionVehicleProps {
  missionId: string;
  vehicle: Vehicle | null | undefined;
  permission: Permission;
}

export function MissionVehicle({ missionId, vehicle, permission }: MissionVehicleProps): ReactElement {
  const [picked, setPicked] = useState<string>();
  const set = useAction(SET_VEHICLE, { done: 'The vehicle is set.' });
  const value = picked ?? vehicle?.id ?? '';
  const unsaved = value !== (vehicle?.id ?? '');

  async function save(): Promise<void> {
    if (await set.run({ missionId, vehicleId: value || null })) setPicked(undefined);
  }

  const around = (field: ReactElement): ReactElement => (
    <Section title="Catalogue">
      <Group gap="xs" align="flex-end">
        {field}
        <ActionButton
          variant={unsaved ? 'filled' : 'default'}
          permission={permission}
          loading={set.pending}
          onClick={save}
        >
          Set the vehicle
        </ActionButton>
        {unsaved && (
          <Text size="sm" c="dimmed" pb={4}>
            Not set yet
          </Text>
        )}
      </Group>
    </Section>
  );
  return <VehicleField value={value} current={vehicle} onChange={setPicked} around={around} />;
}
