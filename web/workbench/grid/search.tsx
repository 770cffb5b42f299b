import { Combobox, Kbd, Text, TextInput, useCombobox } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import { formatRate } from '@/shell/format.ts';
import { isRemoved, matching, type ParameterRow } from '../model/rows.ts';
import type { Workbench } from '../model/use-workbench.ts';
import { cellSentence } from './describe-cell.ts';

const MOST_SUGGESTIONS = 10;

/** The name itself first, then names that start with the text, names that hold it, and the rest. */
function suggestionsFor(rows: readonly ParameterRow[], search: string): ParameterRow[] {
  const text = search.trim().toLowerCase();
  if (!text) return [];
  const rank = ({ name }: ParameterRow): number => {
    const at = name.toLowerCase().indexOf(text);
    return at < 0 ? 3 : at > 0 ? 2 : Number(name.length > text.length);
  };
  return matching(rows, text)
    .map((row) => ({ row, rank: rank(row) }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ row }) => row);
}

export function ParameterSearch({ bench }: { bench: Workbench }): ReactElement {
  const { model } = bench;
  const [search, setSearch] = useState('');
  const input = useRef<HTMLInputElement>(null);
  const combobox = useCombobox();
  const { selectFirstOption } = combobox;
  const suggestions = useMemo(() => suggestionsFor(model.rows, search), [model.rows, search]);
  useEffect(() => void selectFirstOption(), [suggestions, selectFirstOption]);
  useHotkeys([['/', () => input.current?.focus(), { usePhysicalKeys: false }]]);

  function jumpTo(name: string): void {
    const row = model.rowByName.get(name)!;
    bench.select(name, 'jump');
    bench.announce(isRemoved(row) ? `${name} was removed.` : cellSentence(model, row.placements[0]!));
    setSearch('');
    combobox.closeDropdown();
    bench.surface.focus();
  }

  return (
    <Combobox
      store={combobox}
      onOptionSubmit={jumpTo}
      width={360}
      position="bottom-start"
      shadow="md"
      size="xs"
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          ref={input}
          size="xs"
          flex="0 1 230px"
          aria-label="Find a parameter"
          placeholder="Find a parameter"
          leftSection={<IconSearch size={14} />}
          rightSection={
            <Kbd size="xs" visibleFrom="lg">
              /
            </Kbd>
          }
          value={search}
          onChange={({ currentTarget: { value } }) => {
            setSearch(value);
            if (value.trim()) combobox.openDropdown();
            else combobox.closeDropdown();
          }}
          onBlur={() => combobox.closeDropdown()}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options aria-label="Parameters found">
          {suggestions.map((row) => (
            <Combobox.Option key={row.name} value={row.name}>
              <Text inherit truncate>
                <Text span inherit ff="monospace" fw={600}>
                  {row.name}
                </Text>{' '}
                · {[formatRate(row.actual), row.parameter?.description].filter(Boolean).join(' · ')}
              </Text>
            </Combobox.Option>
          ))}
        </Combobox.Options>
        {suggestions.length === 0 && <Combobox.Empty>No parameter matches.</Combobox.Empty>}
      </Combobox.Dropdown>
    </Combobox>
  );
}
