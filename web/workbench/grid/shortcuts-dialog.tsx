import { Table } from '@mantine/core';
import type { ReactElement } from 'react';
import { Dialog } from '@/shell/dialogs.tsx';

const SHORTCUTS = [
  ['Find a parameter', '/', ''],
  ['Go through the frame', 'Arrows, Home, End, Page Up, Page Down', 'Drag or scroll'],
  ['Zoom', '+ and −, 0 for the whole frame', 'Pinch, Ctrl + scroll or double-click'],
  ['Select', 'Enter; Escape clears', 'Click'],
  ['Move or swap the selection', 'M, arrows, then Enter', 'Drag it'],
  ['While moving: next free position', 'N; Shift + N goes back', ''],
  ['While moving: bit by bit', 'Shift + arrows', ''],
  ['Pin or unpin', 'P', ''],
  ['Undo and redo', 'Ctrl + Z, Ctrl + Shift + Z', ''],
];

export function ShortcutsDialog({ onClose }: { onClose: () => void }): ReactElement {
  return (
    <Dialog title="Keys and gestures" size="xl" onClose={onClose}>
      <Table data={{ head: ['To', 'Keys', 'Pointer'], body: SHORTCUTS }} />
    </Dialog>
  );
}
