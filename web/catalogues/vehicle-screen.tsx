import { useQuery } from '@apollo/client/react';
import { Menu, TextInput } from '@mantine/core';
import { useSearchParams } from 'next/navigation';
import { useState, type ReactElement } from 'react';
import { DownloadMenu, FormatLabel } from '@/files/download-menu.tsx';
import type { VehicleQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { formatCount } from '@/shell/format.ts';
import { LinkTabs } from '@/shell/link-tabs.tsx';
import { Page } from '@/shell/page.tsx';
import { Loaded, NotFound } from '@/shell/states.tsx';
import { useAction } from '@/shell/use-action.ts';
import { Entries } from './entries.tsx';
import { History } from './history.tsx';
import { ImportCatalogueDialog } from './import-dialog.tsx';

const VEHICLE = graphql(`
  query Vehicle($id: ID!) {
    vehicle(id: $id) {
      id
      name
      catalogue {
        entryCount
      }
      can {
        edit {
          ...Allowed
        }
      }
    }
  }
`);

const RENAME_VEHICLE = graphql(`
  mutation RenameVehicle($id: ID!, $name: String!) {
    renameVehicle(id: $id, name: $name) {
      ... on Refusal {
        message
      }
    }
  }
`);

type Vehicle = NonNullable<VehicleQuery['vehicle']>;

const FORMATS = [
  { format: 'xlsx', name: 'Excel workbook', use: 'To edit, and import again' },
  { format: 'csv', name: 'CSV', use: 'For scripts' },
  { format: 'tmats', name: 'TMATS', use: 'A C group for each measurement' },
];

function VehicleActions({ vehicle: { id, name } }: { vehicle: Vehicle }): ReactElement {
  const [dialog, setDialog] = useState<'rename' | 'import'>();
  const rename = useAction(RENAME_VEHICLE, { inline: true });
  const close = (): void => setDialog(undefined);
  return (
    <>
      <ActionButton variant="default" onClick={() => setDialog('rename')}>
        Rename
      </ActionButton>
      <DownloadMenu label="Export">
        {(save) =>
          FORMATS.map(({ format, ...label }) => (
            <Menu.Item key={format} onClick={() => save(`vehicles/${id}/catalogue/${format}`)}>
              <FormatLabel {...label} />
            </Menu.Item>
          ))
        }
      </DownloadMenu>
      <ActionButton onClick={() => setDialog('import')}>Import a file</ActionButton>
      {dialog === 'import' && <ImportCatalogueDialog vehicleId={id} onClose={close} />}
      {dialog === 'rename' && (
        <FormDialog
          title="Rename the vehicle"
          confirm="Rename"
          action={rename}
          onSubmit={(fields) => rename.run({ id, name: fields.text('name') })}
          onClose={close}
        >
          <TextInput name="name" label="Name" required data-autofocus defaultValue={name} />
        </FormDialog>
      )}
    </>
  );
}

/** A customer gets the entries that they may see, and nothing to change them with. */
export function VehicleScreen({ id }: { id: string }): ReactElement {
  const query = useQuery(VEHICLE, { variables: { id } });
  const history = useSearchParams().get('history');
  return (
    <Loaded query={query}>
      {({ vehicle }) => {
        if (!vehicle) return <NotFound what="vehicle" />;
        const editable = vehicle.can.edit.allowed;
        const tabs = [
          { label: 'Catalogue', href: `/vehicles/${id}`, current: history === null },
          { label: 'History', href: `/vehicles/${id}?history=`, current: history !== null },
        ];
        return (
          <Page
            title={vehicle.name}
            crumbs={[{ label: 'Vehicles', href: '/vehicles' }]}
            description={formatCount(vehicle.catalogue.entryCount, 'measurement')}
            actions={editable && <VehicleActions vehicle={vehicle} />}
          >
            {editable && <LinkTabs label="Vehicle" tabs={tabs} />}
            {editable && history !== null ? (
              <History key={history} vehicleId={id} initialSearch={history} />
            ) : (
              <Entries vehicleId={id} editable={editable} />
            )}
          </Page>
        );
      }}
    </Loaded>
  );
}
