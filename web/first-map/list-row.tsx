import { useQuery } from '@apollo/client/react';
import { Autocomplete, Button, CloseButton, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import type { ReactElement } from 'react';
import { CUSTOMER_CHOICES } from '@/customers/customer-field.tsx';
import { formatCount, formatNumber } from '@/shell/format.ts';
import classes from './first-map.module.css';
import type { ReadList } from './use-lists.ts';

const MOST_NOTES_SHOWN = 3;

interface ListRowProps {
  file: File;
  list: ReadList | undefined;
  customer: string;
  onCustomer: (name: string) => void;
  onCheck: () => void;
  onRemove: () => void;
}

export function ListRow({ file, list, customer, onCustomer, onCheck, onRemove }: ListRowProps): ReactElement {
  const [search] = useDebouncedValue(customer.trim(), 150);
  const query = useQuery(CUSTOMER_CHOICES, { variables: { search, first: 8 } });
  const isBad = Boolean(list?.problems.length);
  const notes = (isBad ? list?.problems : list?.warnings) ?? [];
  return (
    <li className={classes.list}>
      <div>
        <Text size="sm" fw={600}>
          {file.name}
        </Text>
        <Text size="xs" c={isBad ? 'red' : 'dimmed'} role="status">
          {!list
            ? 'Reading…'
            : isBad
              ? formatCount(notes.length, 'problem')
              : formatCount(list.parameters.length, 'parameter')}
        </Text>
      </div>
      <Autocomplete
        size="xs"
        aria-label={`Customer of ${file.name}`}
        placeholder="In-house"
        data={(query.data ?? query.previousData)?.customers.nodes.map(({ name }) => name)}
        value={customer}
        onChange={onCustomer}
      />
      <Button variant={isBad ? 'filled' : 'default'} w={68} px={0} onClick={onCheck}>
        {isBad ? 'Mend' : 'Check'}
      </Button>
      <CloseButton size="sm" aria-label={`Leave out ${file.name}`} onClick={onRemove} />
      {notes.length > 0 && (
        <ul className={classes.notes} data-problems={isBad || undefined}>
          {notes.slice(0, MOST_NOTES_SHOWN).map((note, at) => (
            <li key={at}>{note}</li>
          ))}
          {notes.length > MOST_NOTES_SHOWN && (
            <li>And {formatNumber(notes.length - MOST_NOTES_SHOWN)} more.</li>
          )}
        </ul>
      )}
    </li>
  );
}
