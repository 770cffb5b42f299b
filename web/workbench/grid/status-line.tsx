import { Button, Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { describePosition } from '@shared/editing/position.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { formatCount } from '@/shell/format.ts';
import type { MoveUnderWay } from '../model/use-mover.ts';
import type { Workbench } from '../model/use-workbench.ts';
import classes from './grid.module.css';

const HINT =
  'Select a parameter, then drag it to move it. Drag elsewhere to pan; pinch or Ctrl + scroll to zoom.';

function verdictOn({ model }: Workbench, moving: MoveUnderWay): string {
  const { name, result, legal, ghost, pinRefusal } = moving;
  const place = describePosition(model.planned.map, ghost[0]!);
  if (pinRefusal) return pinRefusal;
  if (result?.ok === false) return result.reason;
  if (result?.swappedWith) return `Swap ${name} with ${result.swappedWith} at ${place}.`;
  if (result) return `Move ${name} to ${place}.`;
  return legal.count > 1
    ? `Moving ${name}: ${formatCount(legal.count - 1, 'free position')}, in green. Pick one, or a parameter to swap with.`
    : `Moving ${name}: no other position is free. Pick a parameter to swap with, or a place to pin it.`;
}

function MoveButtons({ bench, moving }: { bench: Workbench; moving: MoveUnderWay }): ReactElement {
  const { mover, surface } = bench;
  const { result, legal, target } = moving;
  const thenFocus = (action: () => void) => (): void => {
    action();
    surface.focus();
  };
  const aimAtNext = (): void => {
    const next = legal.after(target, 1)!;
    mover.aim(next);
    surface.reveal(next);
  };
  const small = { size: 'compact-xs', fz: 'xs' };
  return (
    <Group gap={6} wrap="nowrap">
      {result?.ok && (
        <Button {...small} onClick={thenFocus(mover.drop)}>
          {result.swappedWith ? 'Swap' : 'Move here'}
        </Button>
      )}
      {result?.ok === false && (
        <Button {...small} variant="default" onClick={thenFocus(mover.pinAtTarget)}>
          Pin here anyway
        </Button>
      )}
      <ActionButton
        {...small}
        variant="default"
        permission={{ allowed: legal.count > 1, reason: 'No other position is free.' }}
        onClick={thenFocus(aimAtNext)}
      >
        Next free
      </ActionButton>
      <Button {...small} variant="default" onClick={thenFocus(mover.cancel)}>
        Cancel
      </Button>
    </Group>
  );
}

/** Says what happened last, or what a move under way would do. Screen readers announce it. */
export function StatusLine({ bench, id }: { bench: Workbench; id: string }): ReactElement {
  const { moving } = bench.mover;
  const tone = moving && (moving.result?.ok === false ? 'refused' : 'moving');
  return (
    <div className={classes.statusBox}>
      <div className={classes.status} data-tone={tone}>
        <div id={id} role="status">
          {moving ? verdictOn(bench, moving) : bench.message || HINT}
        </div>
        {moving && <MoveButtons bench={bench} moving={moving} />}
      </div>
    </div>
  );
}
