import { useVirtualizer, type VirtualItem } from '@tanstack/react-virtual';
import { useEffect, useId, useState, type ComponentProps, type KeyboardEvent } from 'react';

const PAGE_ROWS = 10;
const KEY_STEPS: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -PAGE_ROWS,
  PageDown: PAGE_ROWS,
  Home: -Infinity,
  End: Infinity,
};

interface RowWindowOptions {
  names: readonly { name: string }[];
  selected: string | undefined;
  rowHeight: number;
  /** Of a header that sticks to the top of the list. */
  headerHeight?: number;
  select: (name: string, show: 'reveal' | 'jump') => void;
}

interface RowWindow {
  /** For the element that scrolls, which holds the focus for all of its rows. */
  listProps: ComponentProps<'div'>;
  height: number;
  items: { index: number; props: ComponentProps<'div'> }[];
}

/** A long list of parameters of which only the rows on screen exist. It follows the selection, and sets it. */
export function useRowWindow({
  names,
  selected,
  rowHeight,
  headerHeight = 0,
  select,
}: RowWindowOptions): RowWindow {
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const id = useId();
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing that it returns is memoised
  const virtualizer = useVirtualizer({
    count: names.length,
    getScrollElement: () => scroller,
    estimateSize: () => rowHeight,
    scrollMargin: headerHeight,
    scrollPaddingStart: headerHeight,
    overscan: 6,
    useFlushSync: false,
  });
  const at = names.findIndex(({ name }) => name === selected);
  useEffect(() => {
    if (scroller && at >= 0) virtualizer.scrollToIndex(at);
  }, [scroller, at, virtualizer]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (event.target !== event.currentTarget || names.length === 0 || (!step && event.key !== 'Enter'))
      return;
    event.preventDefault();
    const next = Math.max(0, Math.min(names.length - 1, at + (step ?? 0)));
    select(names[next]!.name, step ? 'reveal' : 'jump');
  }

  const propsOf = ({ index, start }: VirtualItem): ComponentProps<'div'> => ({
    id: `${id}-${index}`,
    'aria-selected': index === at,
    style: { position: 'absolute', insetInline: 0, top: start - headerHeight, height: rowHeight },
    onClick: () => select(names[index]!.name, 'reveal'),
    onDoubleClick: () => select(names[index]!.name, 'jump'),
  });
  const items = virtualizer.getVirtualItems().map((item) => ({ index: item.index, props: propsOf(item) }));
  const active = items.some(({ index }) => index === at) ? `${id}-${at}` : undefined;
  return {
    listProps: { ref: setScroller, tabIndex: 0, 'aria-activedescendant': active, onKeyDown },
    height: virtualizer.getTotalSize(),
    items,
  };
}
