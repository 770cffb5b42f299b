import { ActionIcon, Button, Group, Stack, Text } from '@mantine/core';
import { IconPlus, IconX } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { MAX_MINOR_FRAMES, MAX_WORD_BITS } from '@shared/model/irig.ts';
import type { Pin } from '@shared/model/options.ts';
import { plainText, wholeNumber } from './notations.ts';
import { OptionInput } from './option-input.tsx';

const POSITION = [
  { key: 'word', label: 'Word', notation: wholeNumber(1), absent: undefined },
  { key: 'frame', label: 'Frame', notation: wholeNumber(1, MAX_MINOR_FRAMES), absent: '1' },
  { key: 'bitOffset', label: 'Bit offset', notation: wholeNumber(0, MAX_WORD_BITS - 1), absent: '0' },
] as const;

interface PinsEditorProps {
  pins: Pin[];
  onChange: (pins: Pin[]) => void;
}

export function PinsEditor({ pins, onChange }: PinsEditorProps): ReactElement {
  const change = (row: number, fields: Partial<Pin>): void =>
    onChange(pins.with(row, { ...pins[row]!, ...fields }));
  return (
    <Stack gap={6} align="flex-start">
      <Text size="xs" c="dimmed">
        A pin fixes where a parameter’s first sample sits. Word 1 follows the sync, and frames count from 1.
      </Text>
      {pins.map((pin, row) => (
        <Group key={row} gap="xs" align="flex-start" wrap="nowrap" role="group" aria-label={`Pin ${row + 1}`}>
          <OptionInput
            label={row === 0 && 'Parameter'}
            aria-label="Parameter"
            required
            w={240}
            notation={plainText}
            value={pin.name}
            onChange={(name) => change(row, { name })}
          />
          {POSITION.map(({ key, label, notation, absent }) => (
            <OptionInput
              key={key}
              label={row === 0 && label}
              aria-label={label}
              required={!absent}
              placeholder={absent}
              w={96}
              notation={notation}
              value={pin[key]}
              onChange={(value) => change(row, { [key]: value })}
            />
          ))}
          <ActionIcon
            variant="subtle"
            color="gray"
            mt={row === 0 ? 26 : 4}
            aria-label={`Remove pin ${row + 1}`}
            onClick={() => onChange(pins.toSpliced(row, 1))}
          >
            <IconX size={16} />
          </ActionIcon>
        </Group>
      ))}
      <Button
        variant="default"
        leftSection={<IconPlus size={14} />}
        onClick={() => onChange([...pins, { name: '', word: 1 }])}
      >
        Add a pin
      </Button>
    </Stack>
  );
}
