import { ColorSwatch, Group, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { DemandFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { isOverLimit, MapsOverLimit, useMapsOverLimit } from '@/over-limit/offers.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
import { formatBitRate, formatCost, formatCount, formatPercent } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import classes from './merging.module.css';

graphql(`
  fragment Demand on Merge {
    bitsPerSecond
    capacity
    capacityWidth
    parameterCount
    demand {
      bitsPerSecond
      parameterCount
      customer {
        id
        name
      }
    }
  }
`);

const COLORS = ['blue', 'orange', 'teal', 'violet', 'yellow', 'red', 'green', 'gray'];

const colorOf = (place: number): string => `var(--mantine-color-${COLORS[place % COLORS.length]}-5)`;

function againstCapacity({ bitsPerSecond, capacity, capacityWidth }: DemandFragment): string {
  if (capacity === null) return 'The settings put no limit on the bit rate.';
  const link = `the link’s ${formatBitRate(capacity)}${capacityWidth ? `, ${capacityWidth}` : ''}`;
  return bitsPerSecond > capacity
    ? `${formatCost(bitsPerSecond - capacity)} more than ${link}.`
    : `${formatPercent(bitsPerSecond / capacity)} of ${link}.`;
}

interface DemandProps {
  merge: DemandFragment;
  missionId: string;
  /** Set if the merge is one map's. */
  mapId?: string;
}

/** The running total of the accepted requests against the link's capacity, by customer. */
export function Demand({ merge, missionId, mapId }: DemandProps): ReactElement {
  const { bitsPerSecond, capacity, parameterCount, demand } = merge;
  const over = isOverLimit(merge);
  const overLimit = useMapsOverLimit(missionId, mapId, !over);
  // Once a Fit or a Split has dealt with it, the sum is no alarm.
  const alarming = Boolean(overLimit?.maps.length);
  const share = (part: number): string => `${(100 * part) / Math.max(bitsPerSecond, capacity ?? 0)}%`;
  return (
    <Section title="Demand" actions={<Dimmed>{formatCount(parameterCount, 'parameter')}</Dimmed>}>
      <Stack gap={8}>
        <div>
          <Text size="xl" fw={600}>
            {formatCost(bitsPerSecond)}
          </Text>
          <Text size="sm" c={alarming ? 'red' : 'dimmed'} fw={alarming ? 600 : undefined}>
            {againstCapacity(merge)}
          </Text>
        </div>
        {overLimit && <MapsOverLimit {...overLimit} />}
        <div className={classes.bar} aria-hidden>
          {demand.map((part, place) => (
            <span
              key={part.customer.id}
              style={{ width: share(part.bitsPerSecond), background: colorOf(place) }}
            />
          ))}
          {over && <i className={classes.capacity} style={{ left: share(capacity!) }} />}
        </div>
        {demand.map(({ customer, ...part }, place) => (
          <Group key={customer.id} gap={8} wrap="nowrap" align="baseline">
            <ColorSwatch color={colorOf(place)} size={10} radius={2} withShadow={false} />
            <Text component="div" size="sm" flex={1}>
              {customer.name}
              <Dimmed>{formatCount(part.parameterCount, 'parameter')}</Dimmed>
            </Text>
            <Text size="sm" className={classes.figure}>
              {formatCost(part.bitsPerSecond)}
            </Text>
          </Group>
        ))}
        <Dimmed>
          Rate × size of what is accepted. A map needs more, for sync, padding and even spacing.
        </Dimmed>
      </Stack>
    </Section>
  );
}
