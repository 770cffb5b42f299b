import { PICKER_PAGE } from '@/shell/picker.tsx';
import { useQuery } from '@apollo/client/react';
import { MultiSelect, NativeSelect, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { MEANING_COLUMNS, MEANING_FIELDS, type MeaningField } from '@shared/model/meaning/cells.ts';
import { FORMAT_WORDS, NUMBER_FORMATS } from '@shared/model/meaning/number-format.ts';
import { MAX_PARAMETER_BITS } from '@shared/model/parameter.ts';
import { CUSTOMER_CHOICES } from '@/customers/customer-field.tsx';
import type { WholeEntryFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { FormDialog, ReasonDialog } from '@/shell/dialogs.tsx';
import type { FormFields } from '@/shell/form.tsx';
import { useAction } from '@/shell/use-action.ts';

graphql(`
  fragment WholeEntry on CatalogueEntry {
    ...EntryCells
    restrictedTo {
      id
      name
    }
  }
`);

export type Entry = WholeEntryFragment;

const SAVE_ENTRY = graphql(`
  mutation SaveCatalogueEntry($vehicleId: ID!, $entry: CatalogueEntryInput!, $baseEdit: Int, $note: String) {
    saveCatalogueEntry(vehicleId: $vehicleId, entry: $entry, baseEdit: $baseEdit, note: $note) {
      ... on Refusal {
        message
      }
      ... on StaleEdit {
        changes
      }
    }
  }
`);

const REMOVE_ENTRY = graphql(`
  mutation RemoveCatalogueEntry($vehicleId: ID!, $name: String!, $baseEdit: Int!, $note: String) {
    removeCatalogueEntry(vehicleId: $vehicleId, name: $name, baseEdit: $baseEdit, note: $note) {
      ... on Refusal {
        message
      }
      ... on StaleEdit {
        changes
      }
    }
  }
`);

const FORMATS = [
  { value: '', label: 'Not given' },
  ...NUMBER_FORMATS.map((value) => ({ value, label: FORMAT_WORDS[value] })),
];

const EXAMPLES: Partial<Record<MeaningField, string>> = {
  polynomial: '-40 + 0.25*x + 1e-6*x^2',
  table: '0=-40; 2048=25; 4095=125',
  states: '0=UP; 1=DOWN',
  source: 'A sensor, channel or bus word',
};

interface EntryDialogProps {
  vehicleId: string;
  /** Absent for a new one. */
  entry?: Entry;
  baseEdit?: number;
  onClose: () => void;
}

export function EntryDialog({ vehicleId, entry, baseEdit, onClose }: EntryDialogProps): ReactElement {
  const save = useAction(SAVE_ENTRY, { inline: true });
  const [search, setSearch] = useState('');
  const query = useQuery(CUSTOMER_CHOICES, { variables: { search, first: PICKER_PAGE } });
  const [chosen, setChosen] = useState(entry?.restrictedTo ?? []);
  const restrictedTo = chosen.map(({ id }) => id);
  const found = (query.data ?? query.previousData)?.customers.nodes ?? [];
  const customers = [...chosen, ...found.filter(({ id }) => !restrictedTo.includes(id))];

  function submit({ text }: FormFields): Promise<unknown> {
    const texts = ['units', 'description', 'maxRate', ...MEANING_FIELDS].map((field) => [field, text(field)]);
    const cells = {
      ...Object.fromEntries(texts),
      name: text('name'),
      bits: Number(text('bits')),
      restrictedTo,
    };
    return save.run({ vehicleId, entry: cells, baseEdit, note: text('note') });
  }

  const input = (
    field: 'units' | 'description' | 'maxRate' | MeaningField,
    label: string,
    placeholder?: string,
  ): ReactElement => (
    <TextInput
      key={field}
      name={field}
      label={label}
      placeholder={placeholder}
      defaultValue={entry?.[field] ?? ''}
      autoComplete="off"
    />
  );
  const meaning = (fields: MeaningField[]): ReactElement[] =>
    fields.map((field) => input(field, MEANING_COLUMNS[field].title, EXAMPLES[field]));

  return (
    <FormDialog
      title={entry ? `Edit ${entry.name}` : 'New entry'}
      confirm={entry ? 'Save' : 'Add entry'}
      size="xl"
      action={save}
      onSubmit={submit}
      onClose={onClose}
    >
      <SimpleGrid cols={2} spacing="sm">
        <TextInput
          name="name"
          label="Name"
          required
          readOnly={Boolean(entry)}
          variant={entry ? 'filled' : 'default'}
          defaultValue={entry?.name}
          data-autofocus
          autoComplete="off"
        />
        {input('description', 'Description')}
      </SimpleGrid>
      <SimpleGrid cols={4} spacing="sm">
        <TextInput
          name="bits"
          label="Bits"
          type="number"
          min={1}
          max={MAX_PARAMETER_BITS}
          required
          defaultValue={entry?.bits}
        />
        <NativeSelect name="type" label="Number format" data={FORMATS} defaultValue={entry?.type ?? ''} />
        {input('units', 'Units')}
        {input('maxRate', 'Highest useful rate (Hz)')}
        {meaning(['scale', 'offset', 'min', 'max'])}
      </SimpleGrid>
      <SimpleGrid cols={2} spacing="sm">
        {meaning(['polynomial', 'table', 'states', 'source'])}
      </SimpleGrid>
      <MultiSelect
        label="Restricted to"
        description="To any other customer, it is as if the catalogue had no such name."
        placeholder={
          restrictedTo.length === 0 ? 'Not restricted: every customer of the vehicle sees it' : undefined
        }
        searchable
        data={customers.map(({ id, name }) => ({ value: id, label: name }))}
        value={restrictedTo}
        onSearchChange={setSearch}
        onChange={(ids) => setChosen(customers.filter(({ id }) => ids.includes(id)))}
      />
      <TextInput
        name="note"
        label="Note for the history"
        description={
          entry &&
          'With a new calibration, approved versions that carry it are not fit to fly until they are reissued.'
        }
        placeholder="Optional"
        autoComplete="off"
      />
    </FormDialog>
  );
}

interface RemoveProps {
  vehicleId: string;
  name: string;
  baseEdit: number;
  onClose: () => void;
}

export function RemoveEntryDialog({ onClose, ...target }: RemoveProps): ReactElement {
  const remove = useAction(REMOVE_ENTRY, { inline: true });
  return (
    <ReasonDialog
      title={`Remove ${target.name}`}
      confirm="Remove"
      danger
      label="Note for the history"
      optional
      action={remove}
      onSubmit={(note) => remove.run({ ...target, note })}
      onClose={onClose}
    >
      <Text size="sm">
        Accepted lines of this name keep their size and lose what else the catalogue gave them. Versions stay
        as they are, and the history keeps the entry.
      </Text>
    </ReasonDialog>
  );
}
