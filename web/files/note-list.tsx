import { List, Paper } from '@mantine/core';
import type { ReactElement } from 'react';

/** Every sentence of a list that may be long, in a box that the keyboard can scroll. */
export function NoteList({ label, notes }: { label: string; notes: string[] }): ReactElement {
  return (
    <Paper
      withBorder
      p="xs"
      mah={260}
      role="region"
      aria-label={label}
      tabIndex={0}
      style={{ overflowY: 'auto', overflowWrap: 'anywhere' }}
    >
      <List size="sm" spacing={4}>
        {notes.map((note, index) => (
          <List.Item key={index}>{note}</List.Item>
        ))}
      </List>
    </Paper>
  );
}
