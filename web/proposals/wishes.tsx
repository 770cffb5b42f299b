import { Group, Pill, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { useStart } from '@/over-limit/use-start.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { ActionBar } from '@/shell/page.tsx';
import { sameRun, type Proposal } from './proposal.ts';

export type Wish = 'protect' | 'giveUp';

export interface Wishes {
  /** By parameter. */
  all: ReadonlyMap<string, Wish>;
  /** Whether they differ from those that the proposal was made with. */
  changed: boolean;
  set: (parameter: string, wish: Wish | undefined) => void;
}

/** The lines to protect and to give up in the next Fit, starting from this one's. */
export function useWishes({ protect, giveUp }: Proposal): Wishes {
  const made = new Map<string, Wish>([
    ...protect.map((name) => [name, 'protect'] as const),
    ...giveUp.map((name) => [name, 'giveUp'] as const),
  ]);
  const [all, setAll] = useState(made);
  return {
    all,
    changed: all.size !== made.size || [...all].some(([name, wish]) => made.get(name) !== wish),
    set: (parameter, wish) => {
      const next = new Map(all);
      if (wish) next.set(parameter, wish);
      else next.delete(parameter);
      setAll(next);
    },
  };
}

const LEADS: Record<Wish, string> = { protect: 'Protect', giveUp: 'Give up' };

export function FitAgain({ proposal, wishes }: { proposal: Proposal; wishes: Wishes }): ReactElement {
  const start = useStart('FIT');
  const namesOf = (wanted: Wish): string[] =>
    [...wishes.all].flatMap(([name, wish]) => (wish === wanted ? name : []));
  const asked = { protect: namesOf('protect'), giveUp: namesOf('giveUp') };
  return (
    <ActionBar gap="sm" wrap="nowrap" label="The next Fit">
      <Group gap={6} flex={1} mah={96} style={{ overflowY: 'auto' }}>
        {wishes.all.size === 0 && (
          <Text size="sm" c="dimmed">
            {proposal.run.status === 'SOLVED'
              ? 'Protect a line to have it fly at full rate, or give one up to make room, and fit again.'
              : 'The next Fit takes the lines as they are then.'}
          </Text>
        )}
        {[...wishes.all].map(([name, wish]) => (
          <Pill
            key={name}
            withRemoveButton
            removeButtonProps={{
              'aria-label': `Leave ${name} to the Fit`,
              'aria-hidden': false,
              tabIndex: 0,
            }}
            onRemove={() => wishes.set(name, undefined)}
          >
            {LEADS[wish]} {name}
          </Pill>
        ))}
      </Group>
      <ActionButton
        variant={wishes.changed || proposal.outOfDateReason ? 'filled' : 'default'}
        permission={proposal.run.map.can.solve}
        loading={start.pending}
        onClick={() => start.run({ ...sameRun(proposal), ...asked })}
      >
        Fit again
      </ActionButton>
    </ActionBar>
  );
}
