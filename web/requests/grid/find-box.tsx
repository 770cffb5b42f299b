import { Text, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { selectionAt, type GridContent, type Position } from './model.ts';
import type { GridState } from './use-grid.ts';

/** The first cell from a row on that holds the text, going round the end. */
function findFrom(firstRow: number, text: string, content: GridContent): Position | undefined {
  const wanted = text.trim().toLowerCase();
  const rows = content.filledRowCount ?? content.rowCount;
  for (let step = 0; step < rows; step++) {
    const row = (firstRow + step) % rows;
    const column = content.columns.findIndex((_, at) =>
      content.cellAt({ row, column: at }).text.toLowerCase().includes(wanted),
    );
    if (column >= 0) return { row, column };
  }
  return undefined;
}

/** The browser's own search sees only the rows on screen. */
export function FindBox({ grid }: { grid: GridState }): ReactElement {
  const [missing, setMissing] = useState(false);

  function find(text: string, firstRow: number): void {
    const searching = text.trim() !== '';
    const found = searching ? findFrom(firstRow, text, grid.content) : undefined;
    if (found) grid.select(selectionAt(found));
    setMissing(searching && !found);
  }

  return (
    <TextInput
      size="xs"
      w={170}
      aria-label="Find in the list; Enter finds the next"
      placeholder="Find"
      leftSection={<IconSearch size={14} />}
      rightSectionWidth={missing ? 44 : 0}
      rightSection={
        <Text size="xs" c="dimmed" role="status">
          {missing && 'None'}
        </Text>
      }
      onChange={(event) => find(event.currentTarget.value, 0)}
      onKeyDown={(event) =>
        event.key === 'Enter' && find(event.currentTarget.value, grid.selection.active.row + 1)
      }
    />
  );
}
