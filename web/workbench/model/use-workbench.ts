import { useEffect, useMemo, useState } from 'react';
import { whyImmovable } from '@shared/editing/layout.ts';
import { pin, unpin } from '@shared/editing/pins.ts';
import type { Position } from '@shared/editing/position.ts';
import type { Permission } from '@/shell/action-button.tsx';
import { FrameSurface } from '../canvas/surface.ts';
import type { PlannedMap } from './planned-map.ts';
import { isRemoved, type ParameterRow } from './rows.ts';
import type { Address } from './use-address.ts';
import { useEditor, type Editor } from './use-editor.ts';
import { useFrameModel, type FrameModel } from './use-frame-model.ts';
import { useMover, type Mover } from './use-mover.ts';

export interface WorkbenchInput {
  saved: PlannedMap;
  /** The version that it is compared with. Without one, unsaved edits are compared with the saved version. */
  compared?: PlannedMap;
  mayEdit: Permission;
  storageKey: string;
  address: Address;
  changeAddress: (changes: Address) => void;
  /** Called when the user picks a parameter. */
  onSelect: () => void;
}

/** The state that the grid, the table and the side panel share. */
export interface Workbench {
  model: FrameModel;
  editor: Editor;
  mover: Mover;
  surface: FrameSurface;
  mayEdit: Permission;
  changeAddress: (changes: Address) => void;
  selected?: ParameterRow;
  /** `reveal` scrolls its first sample into view, and `jump` also zooms in on it. */
  select: (name: string | undefined, show?: 'reveal' | 'jump') => void;
  /** Selects without turning the side panel to the parameter, for a list that is itself in that panel. */
  selectInPlace: Workbench['select'];
  cursor?: Position;
  setCursor: (position: Position) => void;
  /** The last thing that happened, for the status line and for screen readers. */
  message: string;
  announce: (message: string) => void;
  pinned: ReadonlySet<string>;
  moveSelected: () => void;
  togglePin: () => void;
}

export function useWorkbench(input: WorkbenchInput): Workbench {
  const { saved, compared, mayEdit, address, changeAddress } = input;
  const [surface] = useState(() => new FrameSurface());
  const [message, announce] = useState('');
  const [cursor, setCursor] = useState<Position>();
  const editor = useEditor(saved, input.storageKey, announce);
  const mover = useMover(editor);
  const { placements, pins } = editor.layout;
  const planned = useMemo(
    () => ({ ...saved, map: { ...saved.map, placements: [...placements] } }),
    [saved, placements],
  );
  const before = compared ?? (editor.unsaved ? saved : undefined);
  const model = useFrameModel(planned, before, address.colour ?? (compared && 'change'));
  const pinned = useMemo(() => new Set(pins.map(({ name }) => name)), [pins]);
  const selected = address.parameter === undefined ? undefined : model.rowByName.get(address.parameter);

  const [linked] = useState(selected && !isRemoved(selected) ? selected.placements[0] : undefined);
  useEffect(() => linked && surface.reveal(linked), [surface, linked]);

  function selectInPlace(name: string | undefined, show?: 'reveal' | 'jump'): void {
    mover.cancel();
    changeAddress({ parameter: name });
    const row = name === undefined ? undefined : model.rowByName.get(name);

    const first = row?.placements[0];
    if (!show || !first || first.word >= saved.map.minorFrameWords || first.frame >= saved.map.minorFrames)
      return;
    setCursor(first);
    if (show === 'jump') surface.jumpTo(first, editor.rules.pack ? first.bits : saved.map.wordBits);
    else surface.reveal(first);
  }

  function select(name: string | undefined, show?: 'reveal' | 'jump'): void {
    selectInPlace(name, show);
    if (name !== undefined) input.onSelect();
  }

  /** The index of the placement to edit: of a stream's several, the one under the cursor. */
  function editable(): number | undefined {
    if (!mayEdit.allowed) return void announce(mayEdit.reason ?? '');
    if (!selected || isRemoved(selected)) return void announce('Select a parameter of this map first.');
    const under = cursor && model.content.index.pieceNear(cursor)?.placement;
    const isSelected = (at: number): boolean => placements[at]!.name === selected.name;
    return under !== undefined && isSelected(under) ? under : placements.indexOf(selected.placements[0]!);
  }

  function moveSelected(): void {
    const index = editable();
    if (index === undefined) return;
    const immovable = whyImmovable(editor.rules, placements[index]!);
    if (immovable) return announce(immovable);
    surface.reveal(mover.lift(index, cursor));
    surface.focus();
  }

  function togglePin(): void {
    const index = editable();
    if (index === undefined) return;
    const { name } = placements[index]!;
    editor.apply(pinned.has(name) ? unpin(editor.layout, name) : pin(editor.rules, editor.layout, index));
  }

  const selection = { selected, select, selectInPlace, cursor, setCursor };
  const editing = { editor, mover, mayEdit, pinned, moveSelected, togglePin };
  return { model, surface, changeAddress, message, announce, ...selection, ...editing };
}
