import { TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import type { ReactElement } from 'react';

interface SearchInputProps {
  label: string;
  initial?: string;
  /** Called after a pause in the typing, since each search is a request. */
  onSearch: (text: string) => void;
}

export function SearchInput({ label, initial, onSearch }: SearchInputProps): ReactElement {
  const search = useDebouncedCallback(onSearch, 200);
  return (
    <TextInput
      type="search"
      size="xs"
      w={200}
      aria-label={label}
      placeholder={label}
      defaultValue={initial}
      leftSection={<IconSearch size={14} />}
      onChange={(event) => search(event.currentTarget.value.trim())}
    />
  );
}
