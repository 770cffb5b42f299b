import { Badge, Button, CloseButton, Group, Text, Title } from '@mantine/core';
import { IconArrowsMove, IconFocusCentered, IconPin, IconPinnedOff } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import { pinnedPosition, whyNotPinnable } from '@shared/editing/pins.ts';
import { describePosition, describeRepeat } from '@shared/editing/position.ts';
import { describeMeaning } from '@shared/model/meaning/compare.ts';
import { PART_WORDS } from '@shared/model/meaning/meaning.ts';
import { wordsFor } from '@shared/model/parameter.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { formatCount, formatNumber, formatPercent, formatRate, sentenceCase } from '@/shell/format.ts';
import { Empty } from '@/shell/states.tsx';
import { isRemoved, meaningChangesOf, type ParameterRow } from '../model/rows.ts';
import type { Workbench } from '../model/use-workbench.ts';
import { Facts, PanelSection } from './panel-parts.tsx';

const MOST_PLACEMENTS_LISTED = 6;

function actualRateOf({ actual, actualHertz, requestedHertz, parameter }: ParameterRow): string {
  if (!parameter || actual === parameter.rate) return formatRate(actual);
  const ratio = actualHertz / requestedHertz;
  return `${formatRate(actual)} (${ratio >= 2 ? `${formatNumber(ratio)} times as fast` : `${formatPercent(ratio - 1)} faster`})`;
}

function positionsOf({ placements, shape }: ParameterRow): ReactNode {
  const listed = placements.slice(0, MOST_PLACEMENTS_LISTED);
  return (
    <>
      {listed.map((placement, at) => (
        <div key={at}>
          {sentenceCase(describePosition(shape, placement))},{' '}
          <span style={{ whiteSpace: 'nowrap' }}>{describeRepeat(shape, placement)}</span>
        </div>
      ))}
      {placements.length > listed.length && `and ${placements.length - listed.length} more`}
    </>
  );
}

function EditButtons({ bench, row }: { bench: Workbench; row: ParameterRow }): ReactElement {
  const { editor, mayEdit } = bench;
  const pinned = bench.pinned.has(row.name);
  const notPinnable = whyNotPinnable(editor.rules, editor.layout, row.name);
  const PinIcon = pinned ? IconPinnedOff : IconPin;
  return (
    <Group gap={6} mt="sm">
      <ActionButton
        variant="default"
        px={10}
        leftSection={<IconArrowsMove size={14} />}
        permission={mayEdit}
        onClick={bench.moveSelected}
      >
        Move
      </ActionButton>
      <ActionButton
        variant="default"
        px={10}
        leftSection={<PinIcon size={14} />}
        permission={notPinnable ? { allowed: false, reason: notPinnable } : mayEdit}
        onClick={bench.togglePin}
      >
        {pinned ? 'Unpin' : 'Pin'}
      </ActionButton>
      <Button
        variant="default"
        px={10}
        leftSection={<IconFocusCentered size={14} />}
        onClick={() => bench.select(row.name, 'jump')}
      >
        Zoom to
      </Button>
    </Group>
  );
}

function WhoAsked({ row: { parameter, customers } }: { row: ParameterRow }): ReactElement | null {
  if (!parameter?.askedBy.length) return null;
  return (
    <PanelSection title="Who asked">
      <Facts
        facts={parameter.askedBy.map(({ customerId, rate, name }) => [
          customers.find(({ id }) => id === customerId)?.name ?? 'A customer',
          name ? `${formatRate(rate)}, as ${name}` : formatRate(rate),
        ])}
      />
    </PanelSection>
  );
}

/** A table may have hundreds of pairs. */
function longFact(label: string, text: string): [string, ReactNode] {
  return [
    label,
    <Text key={label} inherit lineClamp={6} title={text} style={{ overflowWrap: 'anywhere' }}>
      {text}
    </Text>,
  ];
}

interface InspectorProps {
  bench: Workbench;
  commentsOn: (name: string) => ReactNode;
}

export function Inspector({ bench, commentsOn }: InspectorProps): ReactElement {
  const { selected: row, model, editor } = bench;
  if (!row)
    return (
      <Empty title="Nothing is selected">
        Pick a parameter in the frame or the table, or press / to find one.
      </Empty>
    );
  const { name, parameter, bits, shape, changes } = row;
  const pin = editor.layout.pins.find((candidate) => candidate.name === name);
  const before = changes.length > 0 && !isRemoved(row) ? model.comparison?.rowsBefore.get(name) : undefined;
  const words = wordsFor(bits, shape.wordBits);
  return (
    <>
      <PanelSection>
        <Group justify="space-between" align="flex-start" wrap="nowrap" gap={4}>
          <Title order={2} ff="monospace" style={{ overflowWrap: 'anywhere' }}>
            {name}
          </Title>
          <CloseButton size="sm" aria-label="Clear the selection" onClick={() => bench.select(undefined)} />
        </Group>
        <Text size="sm" c="dimmed" mb={8} style={{ overflowWrap: 'anywhere' }}>
          {parameter?.description}
        </Text>
        {changes.length > 0 && <Badge mb={8}>{sentenceCase(changes.join(', '))}</Badge>}
        <Facts
          facts={[
            ['Requested', parameter && `${formatRate(parameter.rate)}${parameter.exact ? ', exactly' : ''}`],
            ['Actual', actualRateOf(row)],
            ['Size', `${formatCount(bits, 'bit')}${words > 1 ? ` in ${words} words` : ''}`],
            ['Units', parameter?.units],
            ...(parameter ? describeMeaning(parameter) : []).map(({ title, text }) => longFact(title, text)),
            ['Kind', parameter?.kind === 'stream' && 'Stream, not evenly spaced'],
            ['Group', parameter?.group],
            [isRemoved(row) ? 'Was at' : 'Position', positionsOf(row)],
            ['Pinned to', pin && sentenceCase(describePosition(shape, pinnedPosition(shape, pin)))],
            ['Was at', changes.includes('moved') && before && positionsOf(before)],
            ['Rate before', changes.includes('rate changed') && before && formatRate(before.actual)],
            ['Size before', changes.includes('resized') && before && formatCount(before.bits, 'bit')],
            ...meaningChangesOf(row, before).map((change) =>
              longFact(`${sentenceCase(PART_WORDS[change.part])} before`, change.before),
            ),
          ]}
        />
        {!isRemoved(row) && <EditButtons bench={bench} row={row} />}
      </PanelSection>
      <WhoAsked row={row} />
      {!isRemoved(row) && <PanelSection title="Comments">{commentsOn(name)}</PanelSection>}
    </>
  );
}
