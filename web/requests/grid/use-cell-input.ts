import { useRef, useState, type ClipboardEvent, type ComponentProps, type KeyboardEvent } from 'react';
import { copiedText, pastedCells } from './clipboard.ts';
import { destinationOf, hasCommandKey, tabDestination } from './keys.ts';
import {
  blockOf,
  clamp,
  rangeOf,
  selectionAt,
  type GridEditing,
  type Position,
  type Suggestion,
} from './model.ts';
import type { GridState } from './use-grid.ts';

interface Entry {
  position: Position;
  text: string;
  before: string;
  /** Opened with F2 or a double click, so that left and right move the caret and not the cursor. */
  inPlace: boolean;
  /** The suggestion that the arrow keys have reached. */
  marked?: string;
}

export interface CellInput {
  typing: boolean;
  open: () => void;
  finish: () => void;
  suggestions: Suggestion[];
  /** -1 for none, when Enter keeps what was typed. */
  marked: number;
  pick: (text: string) => void;
  inputProps: ComponentProps<'input'>;
}

/**
 * The keyboard and the clipboard, as in a spreadsheet. One text input lies over the active cell with the cell's
 * text selected, so that typing replaces it, input methods work, and scrolling never takes the focus away.
 */
export function useCellInput({ content, selection, select }: GridState, editing?: GridEditing): CellInput {
  const [entry, setEntry] = useState<Entry>();
  /** Enter returns to the column where a run of Tabs began. After Escape, Tab leaves the grid. */
  const tabs = useRef<{ fromColumn?: number; released?: boolean }>({});
  const { active, reach } = selection;
  const range = rangeOf(selection);
  const corner = { row: range.top, column: range.left };
  const textAt = (position: Position): string => (content.rowCount > 0 ? content.cellAt(position).text : '');
  const editable = editing !== undefined && !content.columns[active.column]?.readOnly;
  const moveTo = (position: Position): void => select(selectionAt(clamp(position, content)));
  const fill = (text: (position: Position) => string): void => editing?.write(corner, blockOf(range, text));
  const suggestions = (entry && editing?.suggestions) ?? [];
  const marked = suggestions.findIndex(({ text }) => text === entry?.marked);

  function finish(text = entry?.text): void {
    if (entry && text !== undefined) editing?.write(entry.position, [[text]]);
    setEntry(undefined);
  }

  function open(): void {
    if (editable && !entry)
      setEntry({ position: active, text: textAt(active), before: textAt(active), inPlace: true });
  }

  function type(text: string): void {
    const typed = {
      position: active,
      before: textAt(active),
      inPlace: false,
      ...entry,
      text,
      marked: undefined,
    };
    setEntry(typed);
    editing?.type?.(typed.position, text);
  }

  /** Goes on to the next cell, as Tab does. */
  function pick(text: string): void {
    finish(text);
    tabs.current = { fromColumn: active.column };
    moveTo({ ...active, column: active.column + 1 });
  }

  function suggestionCommand(key: string): (() => void) | undefined {
    if (suggestions.length === 0) return undefined;
    const mark = (index: number) => (): void => setEntry({ ...entry!, marked: suggestions[index]?.text });
    if (key === 'arrowdown') return mark(Math.min(marked + 1, suggestions.length - 1));
    if (marked < 0) return undefined;
    if (key === 'arrowup') return mark(marked - 1);
    return key === 'enter' || key === 'tab' ? () => pick(suggestions[marked]!.text) : undefined;
  }

  function selectAll(): void {
    const last = { row: (content.filledRowCount ?? Infinity) - 1, column: Infinity };
    select({ active: { row: 0, column: 0 }, reach: clamp(last, content) });
  }

  function commandFor(event: KeyboardEvent): (() => void) | undefined {
    const key = (hasCommandKey(event) ? 'Ctrl+' : '') + event.key.toLowerCase();
    if (entry) return key === 'escape' ? () => finish(entry.before) : suggestionCommand(key);
    if (key === 'Ctrl+a') return selectAll;
    const source = range.height > 1 ? range.top : Math.max(0, range.top - 1);
    const commands: Record<string, (() => void) | undefined> = {
      f2: open,
      delete: () => fill(() => ''),
      backspace: () => fill(() => ''),
      'Ctrl+d': () => fill(({ column }) => textAt({ row: source, column })),
      'Ctrl+z': event.shiftKey ? editing?.redo : editing?.undo,
      'Ctrl+y': editing?.redo,
    };
    return editing && commands[key];
  }

  function nextCellFor(event: KeyboardEvent): Position | undefined {
    const { fromColumn = active.column, released } = tabs.current;
    if (event.key !== 'Shift') tabs.current = { released: event.key === 'Escape' };
    if (event.key === 'Enter') return { row: active.row + (event.shiftKey ? -1 : 1), column: fromColumn };
    if (event.key !== 'Tab' || released || !editing) return undefined;
    tabs.current = { fromColumn };
    return tabDestination(active, event.shiftKey, content);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    const next = nextCellFor(event);
    const command = commandFor(event);
    const movesCaret =
      entry && (/^(?:Home|End)$/.test(event.key) || (entry.inPlace && /Left|Right/.test(event.key)));
    const extending = event.shiftKey && !entry && !next;
    const destination =
      next ?? (movesCaret ? undefined : destinationOf(event, extending ? reach : active, content));
    if (!command && !destination) return;
    event.preventDefault();
    if (command) return command();
    finish();
    if (extending) select({ active, reach: clamp(destination!, content) });
    else moveTo(destination!);
  }

  function copy(event: ClipboardEvent): void {
    if (entry) return;
    event.preventDefault();
    event.clipboardData.setData('text/plain', copiedText(blockOf(range, textAt)));
    if (event.type === 'cut') fill(() => '');
  }

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData.getData('text/plain');
    if (!editing || (entry && !/[\t\n]/.test(text.trimEnd()))) return;
    event.preventDefault();
    finish();
    if (text === '' || editing.takePaste?.(text, corner)) return;
    const cells = pastedCells(text);
    if (cells.length === 1 && cells[0]!.length === 1) fill(() => cells[0]![0]!);
    else editing.write(corner, cells);
  }

  return {
    typing: entry !== undefined,
    open,
    suggestions,
    marked,
    pick,
    finish: () => {
      tabs.current = {};
      finish();
    },
    inputProps: {
      value: entry?.text ?? textAt(active),
      readOnly: !editable,
      onChange: (event) => type(event.currentTarget.value),
      onBlur: () => finish(),
      onKeyDown,
      onCopy: copy,
      onCut: copy,
      onPaste: paste,
    },
  };
}
