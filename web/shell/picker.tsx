import { NativeSelect, Select } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { useState, type ReactElement, type ReactNode } from 'react';
import { formatNumber } from './format.ts';

/** How many choices a picker asks the server for. */
export const PICKER_PAGE = 30;

interface Choice {
  value: string;
  label: string;
  disabled?: boolean;
}

interface PickerProps {
  label: string;
  description?: ReactNode;
  size?: string;
  w?: number;
  required?: boolean;
  'data-autofocus'?: boolean;
  /** The first page of what the search found, the chosen one and any fixed entries. */
  choices: Choice[];
  /** How many the search found in all. */
  total: number;
  value: string;
  onChange: (value: string) => void;
  onSearch: (text: string) => void;
}

/** A choice among things on the server: a plain list while they are few, and a search once they are not. */
export function Picker({ choices, total, value, onChange, onSearch, ...input }: PickerProps): ReactElement {
  const [searches, setSearches] = useState(false);
  if (!searches && total > PICKER_PAGE) setSearches(true);
  // What was chosen stays on offer when a later search does not find it.
  const [chosen, setChosen] = useState<Choice>();
  const found = choices.find((choice) => choice.value === value);
  if (found && found.value !== chosen?.value) setChosen(found);
  const search = useDebouncedCallback(onSearch, 150);
  const all = [...choices, ...(chosen?.value === value ? [chosen] : [])];
  const data = [...new Map(all.map((choice) => [choice.value, choice])).values()];

  if (!searches) {
    return (
      <NativeSelect
        {...input}
        data={data}
        value={value}
        onChange={(event) => onChange(event.currentTarget.value)}
      />
    );
  }
  const more = { value: '…', label: `Type to search all ${formatNumber(total)}`, disabled: true };
  const offered = data.filter(({ disabled }) => !disabled);
  return (
    <Select
      {...input}
      searchable
      allowDeselect={false}
      placeholder="Type to search"
      nothingFoundMessage="Nothing matches"
      data={total > PICKER_PAGE ? [...offered, more] : offered}
      filter={({ options }) => options}
      value={offered.some((choice) => choice.value === value) ? value : null}
      onChange={(next) => next !== null && onChange(next)}
      onFocus={(event) => event.currentTarget.select()}
      onSearchChange={(text) =>
        search(data.some(({ label }) => label === text && label === chosen?.label) ? '' : text.trim())
      }
    />
  );
}
