import { Radio, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { TmatsLink, TmatsReading } from '@shared/formats/tmats/link.ts';
import { formatCount, formatNumber } from '@shared/model/number-text.ts';
import { NoteList } from './note-list.tsx';

export function canBeBaseline({ map }: TmatsLink): boolean {
  return map !== undefined && map.placements.length > 0;
}

function describe({ map, parameters, noMapReason }: TmatsLink): string {
  if (!map) return `Cannot be a map: ${noMapReason}.`;
  const placed = map.parameters?.length ?? 0;
  return [
    `${placed < parameters.length ? `${formatNumber(placed)} of ` : ''}${formatCount(parameters.length, 'measurement')}`,
    `${formatNumber(map.bitRate)} bit/s`,
    `${map.wordBits}-bit words`,
    formatCount(map.minorFrames, 'minor frame'),
  ].join(' · ');
}

interface LinkPickerProps {
  reading: TmatsReading;
  chosen: string | undefined;
  onChoose: (name: string) => void;
}

/** A file's links, and what the chosen one would lose as a map. */
export function LinkPicker({ reading, chosen, onChoose }: LinkPickerProps): ReactElement {
  const link = reading.links.find(({ name }) => name === chosen);
  const notes = link ? [...link.notes, ...reading.notes] : [];
  return (
    <>
      <Radio.Group label="Link" value={chosen ?? null} onChange={onChoose} required>
        <Stack gap="xs" p={4} mah={220} style={{ overflowY: 'auto', overflowWrap: 'anywhere' }}>
          {reading.links.map((each) => (
            <Radio
              key={each.name}
              value={each.name}
              label={each.name}
              description={describe(each)}
              disabled={!canBeBaseline(each)}
            />
          ))}
        </Stack>
      </Radio.Group>
      {!reading.links.some(canBeBaseline) && (
        <Text size="sm">No link of this file places a measurement, so none can be a baseline.</Text>
      )}
      {link && notes.length === 0 && <Text size="sm">A map can hold this link’s whole layout.</Text>}
      {notes.length > 0 && (
        <Stack gap={4}>
          <Text size="sm" fw={600}>
            Left out or assumed
          </Text>
          <NoteList label="Left out or assumed" notes={notes} />
        </Stack>
      )}
    </>
  );
}
