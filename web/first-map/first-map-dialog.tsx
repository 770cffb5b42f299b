import { Group, Text, TextInput } from '@mantine/core';
import { useRouter } from 'next/navigation';
import { useState, type ReactElement } from 'react';
import { DEFAULT_OPTIONS } from '@shared/model/options.ts';
import { MAX_WORD_BITS, MIN_WORD_BITS } from '@shared/model/irig.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { OPTION_FIELDS } from '@/options/option-fields.ts';
import { OptionInput } from '@/options/option-input.tsx';
import { ImportDialog } from '@/requests/import/import-dialog.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { useAction } from '@/shell/use-action.ts';
import classes from './first-map.module.css';
import { ListRow } from './list-row.tsx';
import { useLists, type ReadList } from './use-lists.ts';

const CREATE_FROM_LISTS = graphql(`
  mutation CreateMissionFromLists($name: String!, $settings: OptionOverrides, $lists: [GivenList!]!) {
    createMissionFromLists(name: $name, settings: $settings, lists: $lists) {
      ... on Map {
        id
        mission {
          id
        }
        merge {
          conflictCount
        }
      }
      ... on Refusal {
        message
      }
    }
  }
`);

const titleOf = ({ name }: File): string => name.replace(/(?<=.)\.\w+$/, '');

interface FirstMapDialogProps {
  files: File[];
  onRemove: (file: File) => void;
  onClose: () => void;
}

/** Shows what each file reads as. Nothing is stored until every one of them is sound. */
export function FirstMapDialog({ files, onRemove, onClose }: FirstMapDialogProps): ReactElement {
  const router = useRouter();
  const create = useAction(CREATE_FROM_LISTS, { inline: true, keepPage: true });
  const [name, setName] = useState(() => titleOf(files[0]!));
  const [typedBits, setTypedBits] = useState<number | undefined>(DEFAULT_OPTIONS.wordBits);
  const wordBits =
    typedBits && typedBits >= MIN_WORD_BITS && typedBits <= MAX_WORD_BITS
      ? typedBits
      : DEFAULT_OPTIONS.wordBits;
  const [customers, setCustomers] = useState(new Map<File, string>());
  const [mended, setMended] = useState(new Map<File, ReadList & { wordBits: number }>());
  const [checking, setChecking] = useState<File>();
  const asRead = useLists(files, wordBits);
  const listOf = (file: File): ReadList | undefined => mended.get(file) ?? asRead(file);

  const bad = files.find((file) => listOf(file)?.problems.length);
  const reason = bad ? `Mend ${bad.name} first, or leave it out.` : 'The files are still being read.';

  async function submit(): Promise<unknown> {
    const lists = files.map((file) => ({
      title: titleOf(file),
      customer: customers.get(file)?.trim() || null,
      lines: listOf(file)!.parameters,
    }));
    const map = await create.run({ name, settings: { wordBits: typedBits }, lists });
    if (map)
      router.push(map.merge.conflictCount > 0 ? `/missions/${map.mission.id}/merge` : `/maps/${map.id}`);
    return map;
  }

  if (checking) {
    return (
      <ImportDialog
        file={checking}
        wordBits={wordBits}
        existingRows={0}
        confirm="Use this list"
        onTake={({ parameters }) => {
          setMended(new Map(mended).set(checking, { parameters, problems: [], warnings: [], wordBits }));
          setChecking(undefined);
        }}
        onClose={() => setChecking(undefined)}
      />
    );
  }
  const otherBits = [...mended].find(([file, list]) => files.includes(file) && list.wordBits !== wordBits);
  return (
    <FormDialog
      title="A map from these lists"
      confirm="Make the map"
      size="lg"
      action={create}
      permission={{ allowed: !bad && files.every(listOf), reason }}
      onSubmit={submit}
      onClose={onClose}
    >
      <Group align="flex-start" gap="sm">
        <TextInput
          label="Name of the mission"
          flex={1}
          required
          data-autofocus
          autoComplete="off"
          value={name}
          onFocus={(event) => event.currentTarget.select()}
          onChange={(event) => setName(event.currentTarget.value)}
        />
        <div style={{ width: 130 }}>
          <OptionInput
            {...OPTION_FIELDS.wordBits}
            description=""
            required
            value={typedBits}
            onChange={setTypedBits}
          />
        </div>
      </Group>
      <div>
        <div className={classes.headings} aria-hidden>
          <span>List</span>
          <span>Customer</span>
        </div>
        <ul className={classes.lists} aria-label="Lists">
          {files.map((file, at) => (
            <ListRow
              key={at}
              file={file}
              list={listOf(file)}
              customer={customers.get(file) ?? ''}
              onCustomer={(customer) => setCustomers(new Map(customers).set(file, customer))}
              onCheck={() => setChecking(file)}
              onRemove={() => onRemove(file)}
            />
          ))}
        </ul>
      </div>
      {otherBits && (
        <Text size="xs" c="orange">
          {otherBits[0].name} was checked with {otherBits[1].wordBits}-bit words. If its sizes are in words,
          check it again.
        </Text>
      )}
      <Text size="xs" c="dimmed">
        Each list becomes an accepted request, which its customer can see. The map is then solved. You can
        change all of it afterwards.
      </Text>
    </FormDialog>
  );
}
