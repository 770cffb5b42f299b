import { useQuery } from '@apollo/client/react';
import { Combobox, Kbd, Text, TextInput, useCombobox } from '@mantine/core';
import { useDebouncedValue, useHotkeys, useMediaQuery } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { useRouter } from 'next/navigation';
import { useRef, useState, type ReactElement } from 'react';
import { errorMessage } from '@/graphql/errors.ts';
import { hitsOf, SEARCH } from './hits.ts';

const HITS_OF_EACH_KIND = 5;

/** The header's search. Enter with nothing picked opens the page of all results. */
export function SearchBox(): ReactElement {
  const router = useRouter();
  const input = useRef<HTMLInputElement>(null);
  const combobox = useCombobox({ onDropdownClose: () => combobox.resetSelectedOption() });
  const hasRoom = useMediaQuery('(min-width: 1100px)');
  const [typed, setTyped] = useState('');
  const [text] = useDebouncedValue(typed.trim(), 150);
  const open = combobox.dropdownOpened && typed.trim() !== '';
  const query = useQuery(SEARCH, {
    variables: { text, first: HITS_OF_EACH_KIND },
    skip: !open || text === '',
  });
  const found = (query.data ?? query.previousData)?.search;
  const groups = found ? hitsOf(found) : [];
  const everything = `/search?${new URLSearchParams({ text: typed.trim() })}`;
  useHotkeys([['mod+K', () => input.current?.focus()]], []);

  function go(href: string): void {
    combobox.closeDropdown();
    setTyped('');
    input.current?.blur();
    router.push(href);
  }

  return (
    <Combobox
      store={combobox}
      width={420}
      position="bottom-end"
      shadow="md"
      keepMounted={false}
      onOptionSubmit={go}
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          ref={input}
          size="xs"
          flex="0 1000 260px"
          miw={90}
          aria-label="Search Cyclemap"
          placeholder="Search"
          autoComplete="off"
          leftSection={<IconSearch size={14} />}
          rightSectionWidth={52}
          rightSectionPointerEvents="none"
          rightSection={
            hasRoom &&
            !typed && (
              <Kbd size="xs" aria-hidden>
                Ctrl K
              </Kbd>
            )
          }
          value={typed}
          onChange={(event) => {
            setTyped(event.currentTarget.value);
            combobox.resetSelectedOption();
            combobox.openDropdown();
          }}
          onFocus={() => typed && combobox.openDropdown()}
          onBlur={() => combobox.closeDropdown()}
          onKeyDown={({ key, nativeEvent }) => {
            const nothingPicked = combobox.getSelectedOptionIndex() < 0;
            if (key === 'Enter' && !nativeEvent.isComposing && nothingPicked && typed.trim()) go(everything);
          }}
        />
      </Combobox.Target>
      <Combobox.Dropdown hidden={!open}>
        <Combobox.Options aria-label="Results">
          {groups.map(({ title, hits }) => (
            <Combobox.Group key={title} label={title}>
              {hits.map(({ href, label, detail }) => (
                <Combobox.Option key={href} value={href} py={4}>
                  <Text size="sm" c="inherit" truncate>
                    {label}{' '}
                    <Text span size="xs" ml={4} opacity={0.8}>
                      {detail}
                    </Text>
                  </Text>
                </Combobox.Option>
              ))}
            </Combobox.Group>
          ))}
          {groups.length > 0 ? (
            <Combobox.Option value={everything} mt={4} fw={500}>
              Show all results
            </Combobox.Option>
          ) : (
            <Combobox.Empty>
              {query.error
                ? errorMessage(query.error)
                : query.data
                  ? 'No mission, request or parameter matches'
                  : 'Searching…'}
            </Combobox.Empty>
          )}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
