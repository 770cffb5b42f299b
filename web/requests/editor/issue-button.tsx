import { Button, Tooltip } from '@mantine/core';
import { IconAlertCircleFilled, IconAlertTriangle } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { formatCount } from '@/shell/format.ts';
import type { Position } from '../grid/model.ts';
import type { GridState } from '../grid/use-grid.ts';

interface IssueButtonProps {
  tone: 'problem' | 'warning';
  /** In the order of the cells. */
  places: Position[];
  grid: GridState;
}

/** Counts the problems or the warnings, and leads from one to the next. */
export function IssueButton({ tone, places, grid }: IssueButtonProps): ReactElement | null {
  const [first] = places;
  if (!first) return null;
  const { column } = grid.selection.active;
  const row = grid.rowAt(grid.selection.active.row);
  const next =
    places.find((place) => place.row > row || (place.row === row && place.column > column)) ?? first;
  return (
    <Tooltip label={`Go to the next ${tone}`}>
      <Button
        variant="subtle"
        px={8}
        color={tone === 'problem' ? 'red' : 'gray'}
        leftSection={
          tone === 'problem' ? <IconAlertCircleFilled size={14} /> : <IconAlertTriangle size={14} />
        }
        onClick={() => grid.goTo({ row: next.row, column: next.column })}
      >
        {formatCount(places.length, tone)}
      </Button>
    </Tooltip>
  );
}
